import type { Point } from '@byway/network';
import { type DivIcon, divIcon, type LatLng, latLng } from 'leaflet';

export const toLatLng = ({ lat, lon }: Point): LatLng => latLng(lat, lon);

/** Leaflet reads a string as HTML, so all text reaches it inside an element. */
export const textElement = (className: string, textContent: string): HTMLElement =>
  Object.assign(document.createElement('span'), { className, textContent });

/** An icon centred on its point, whatever size the style sheet gives its parts. */
export function iconOf(...parts: HTMLElement[]): DivIcon {
  const html = textElement('centred', '');
  html.append(...parts);
  return divIcon({ html, className: '', iconSize: [0, 0] });
}
