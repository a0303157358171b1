import type { RegionInfo, RegionMap, RouteResult } from '@byway/client';
import type { PageSettings } from '@byway/contracts';
import type { Point } from '@byway/network';
import * as L from 'leaflet';
import type { End, Sight, Trip } from '../trip/trip';
import { nameOf } from '../wording';
import { declutter } from './declutter';
import { iconOf, textElement, toLatLng } from './pins';
import { RoadLayer } from './road-layer';
import { drawRoute, pathOf } from './route-layer';

export interface Ground {
  region: RegionInfo;
  map: RegionMap;
  tiles: PageSettings['tiles'];
}

export interface MapEvents {
  onPick: (point: Point) => void;
  onMove: (end: End, point: Point) => void;
  onSelect: (sight: Sight) => void;
}

const FIT: L.FitBoundsOptions = { paddingTopLeft: [36, 56], paddingBottomRight: [36, 76], maxZoom: 17 };
/** A route narrower than this share of the view is worth zooming in on. */
const MIN_SHARE_OF_VIEW = 0.25;

const toPoint = (at: L.LatLng): Point => ({ lat: at.lat, lon: at.wrap().lng });

/** Leaflet's side of the page. */
export class TripMap {
  private readonly leaflet: L.Map;
  private readonly ends: Record<End, L.Marker>;
  private readonly ring = L.marker([0, 0], {
    icon: iconOf(textElement('ring', '')),
    interactive: false,
    keyboard: false,
  });
  private route?: ReturnType<typeof drawRoute>;
  private hasFitted = false;

  /** `events` is asked each time, since its handlers change with every render. */
  constructor(
    private readonly container: HTMLElement,
    { region: { bounds }, map, tiles }: Ground,
    private readonly events: () => MapEvents,
  ) {
    this.leaflet = L.map(container, {
      attributionControl: false,
      doubleClickZoom: false,
      zoomSnap: 0.25,
      minZoom: 3,
      maxZoom: 19,
    })
      .fitBounds([
        [bounds.south, bounds.west],
        [bounds.north, bounds.east],
      ])
      .addLayer(tiles ? L.tileLayer(tiles.url, { maxZoom: 19 }) : new RoadLayer(map))
      .on('click', ({ latlng }) => events().onPick(toPoint(latlng)))
      .on('keypress', ({ originalEvent: { key, target } }) => {
        if (key === 'Enter' && target === container) events().onPick(toPoint(this.leaflet.getCenter()));
      })
      .on('moveend', () => this.declutter());
    this.ends = { origin: this.endMarker('origin', 'A'), destination: this.endMarker('destination', 'B') };
    this.addSights(map.sights);
  }

  showEnds(trip: Trip): void {
    for (const end of ['origin', 'destination'] as const) this.place(this.ends[end], trip[end]);
  }

  showRoute(result: RouteResult | undefined, holdsStill: boolean): void {
    this.route?.layer.remove();
    this.route = result && drawRoute(result, (sight) => this.events().onSelect(sight));
    this.route?.layer.addTo(this.leaflet);
    if (result && !holdsStill)
      this.bringIntoView(L.latLngBounds([...pathOf(result), ...pathOf(result.fastest)]));
    this.declutter();
  }

  showSelected(sight?: Sight): void {
    this.place(this.ring, sight?.location);
    if (sight)
      this.leaflet.panInside(toLatLng(sight.location), {
        paddingTopLeft: [60, 60],
        paddingBottomRight: [60, 200],
      });
  }

  remove(): void {
    this.leaflet.remove();
  }

  private place(marker: L.Marker, point?: Point): void {
    if (point) marker.setLatLng(toLatLng(point)).addTo(this.leaflet);
    else marker.remove();
  }

  private endMarker(end: End, letter: string): L.Marker {
    const icon = iconOf(textElement(`pin ${end}`, letter));
    const marker = L.marker([0, 0], { icon, draggable: true, keyboard: false, zIndexOffset: 10_000 });
    return marker.on('dragend', () => this.events().onMove(end, toPoint(marker.getLatLng())));
  }

  /** On one canvas beneath the route: there may be thousands. */
  private addSights(sights: Sight[]): void {
    this.leaflet.createPane('sights').style.zIndex = '300';
    const renderer = L.canvas({ pane: 'sights', tolerance: 2 });
    const style = { renderer, radius: 3.5, weight: 1, color: '#fff', fillColor: '#93a392', fillOpacity: 1 };
    for (const sight of sights) {
      L.circleMarker(toLatLng(sight.location), { ...style, bubblingMouseEvents: false })
        .bindTooltip(() => textElement('', nameOf(sight)), { direction: 'top' })
        .on('click', () => this.events().onSelect(sight))
        .addTo(this.leaflet);
    }
  }

  /** The view stays as its user left it, for as long as it shows the route well. */
  private bringIntoView(route: L.LatLngBounds): void {
    const view = this.leaflet.getBounds();
    const share = Math.max(
      (route.getEast() - route.getWest()) / (view.getEast() - view.getWest()),
      (route.getNorth() - route.getSouth()) / (view.getNorth() - view.getSouth()),
    );
    if (this.hasFitted && view.contains(route) && share >= MIN_SHARE_OF_VIEW) return;
    this.leaflet.fitBounds(route, { ...FIT, animate: this.hasFitted });
    this.hasFitted = true;
  }

  private declutter(): void {
    const obstacles = [...this.container.querySelectorAll('.pin.origin, .pin.destination')];
    declutter(this.route?.sights ?? [], obstacles, this.container.getBoundingClientRect());
  }
}
