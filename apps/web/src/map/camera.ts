import type { Point } from '@byway/network';
import { LngLatBounds, type Map as MapLibre } from 'maplibre-gl';
import type { Plan } from '../route/plan';
import { toPosition } from './route-features';

const FIT = { padding: { top: 60, right: 44, bottom: 80, left: 44 }, maxZoom: 16 };
/** A route narrower than this share of the view is worth zooming in on. */
const MIN_SHARE_OF_VIEW = 0.35;
const EDGE_PIXELS = 50;
/** A sight's card may cover this share of the map, from its foot. */
const CARD_SHARE = 0.42;

/** Leaves the view as its user left it, for as long as that shows well what there is to see. */
export class Camera {
  private hasFitted = false;

  constructor(private readonly map: MapLibre) {}

  showRoutes({ routes, result, pins, hasComparison }: Plan): void {
    const whole = new LngLatBounds();
    for (const { geometry } of hasComparison ? [...routes, result.fastest] : routes) {
      for (const position of geometry.coordinates) whole.extend(position);
    }
    for (const { sight } of pins) whole.extend(toPosition(sight.location));
    const view = this.map.getBounds();
    const share = Math.max(
      (whole.getEast() - whole.getWest()) / (view.getEast() - view.getWest()),
      (whole.getNorth() - whole.getSouth()) / (view.getNorth() - view.getSouth()),
    );
    const isInView = view.contains(whole.getNorthWest()) && view.contains(whole.getSouthEast());
    if (this.hasFitted && isInView && share >= MIN_SHARE_OF_VIEW) return;
    this.map.fitBounds(whole, { ...FIT, animate: this.hasFitted, duration: 500 });
    this.hasFitted = true;
  }

  showPoint(point: Point): void {
    const { x, y } = this.map.project(toPosition(point));
    const { clientWidth, clientHeight } = this.map.getContainer();
    const beyond = (at: number, least: number, most: number): number =>
      at - Math.max(least, Math.min(most, at));
    const right = beyond(x, EDGE_PIXELS, clientWidth - EDGE_PIXELS);
    const down = beyond(y, EDGE_PIXELS, (1 - CARD_SHARE) * clientHeight);
    if (right !== 0 || down !== 0) this.map.panBy([right, down]);
  }
}
