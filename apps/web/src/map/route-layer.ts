import type { RouteResult } from '@byway/client';
import { type LatLngTuple, type LayerGroup, layerGroup, marker, type Polyline, polyline } from 'leaflet';
import type { Sight } from '../trip/trip';
import { nameOf } from '../wording';
import type { Labelled } from './declutter';
import { iconOf, textElement, toLatLng } from './pins';

export const pathOf = ({ geometry }: RouteResult['fastest']): LatLngTuple[] =>
  geometry.coordinates.map(([lon, lat]) => [lat, lon]);

/** The route over the fastest one, and its sights, numbered as in the itinerary. Those are returned best first. */
export function drawRoute(
  result: RouteResult,
  onSelect: (sight: Sight) => void,
): { layer: LayerGroup; sights: Labelled[] } {
  const line = (route: RouteResult['fastest'], className: string): Polyline =>
    polyline(pathOf(route), { className, interactive: false });
  const layer = layerGroup([
    line(result.fastest, 'line-fastest'),
    line(result, 'line-halo'),
    line(result, 'line-chosen'),
  ]);

  const sights = result.sights
    .map((sight, index) => ({ sight, number: index + 1 }))
    .sort((a, b) => b.sight.score - a.sight.score)
    .map(({ sight, number }) => {
      const pin = textElement(sight.matchesInterests ? 'pin liked' : 'pin', String(number));
      const label = textElement('label', nameOf(sight));
      // The itinerary is the keyboard's way to these.
      marker(toLatLng(sight.location), { icon: iconOf(pin, label), title: nameOf(sight), keyboard: false })
        .on('click', () => onSelect(sight))
        .addTo(layer);
      return { pin, label };
    });
  return { layer, sights };
}
