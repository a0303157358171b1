import type { Warning } from '@byway/contracts';
import type { Point } from '@byway/network';
import {
  type GeoJSONSource,
  type LngLat,
  Map as MapLibre,
  type MapMouseEvent,
  type Marker,
  NavigationControl,
  Popup,
  setWorkerUrl,
} from 'maplibre-gl';
import type { Plan } from '../route/plan';
import type { End, Sight, Trip } from '../trip/trip';
import { nameOf } from '../wording';
import { Camera } from './camera';
import { serveGroundTiles, type TileId } from './ground-tiles';
import { markerOf, place } from './markers';
import { PictureTiles } from './picture-tiles';
import { Pins } from './pins';
import { collectionOf, routeFeatures, toPosition } from './route-features';
import { routeIcons } from './route-style';
import { type Ground, styleOf } from './style';

export interface MapEvents {
  onPick: (point: Point) => void;
  onMove: (end: End, point: Point) => void;
  onSelect: (sight: Sight) => void;
  onChooseRoute: (index: number) => void;
  onChooseDay: (index: number) => void;
  onGroundFailure: (error: Error) => void;
}

const LABEL = 'Map. Arrow keys pan, plus and minus zoom, and Enter sets a point at the centre';
const FADE_MS = 200;
/** How far from a dot or a line a click may land. */
const REACH_PIXELS = 4;

const toPoint = (at: LngLat): Point => ({ lat: at.lat, lon: at.wrap().lng });

/** MapLibre's side of the page. It throws in a browser with no WebGL. */
export class TripMap {
  private readonly map: MapLibre;
  private readonly camera: Camera;
  private readonly isStyled: Promise<unknown>;
  private readonly ends = {
    origin: this.endMarker('origin', 'A'),
    destination: this.endMarker('destination', 'B'),
  };
  private readonly ring = markerOf('ring');
  private readonly spot = markerOf('spot');
  private readonly tip = new Popup({ closeButton: false, closeOnClick: false, offset: 12, anchor: 'bottom' });
  private readonly failedTiles: TileId[] = [];
  private plan?: Plan;
  private pins?: Pins;

  /** `events` is asked each time, since its handlers change with every render. */
  constructor(
    container: HTMLElement,
    private readonly ground: Ground,
    private readonly events: () => MapEvents,
  ) {
    const { region, tiles, apiKey } = ground;
    const { west, south, east, north } = region.bounds;
    setWorkerUrl(new URL('page/map-worker.js', location.href).href);
    serveGroundTiles(apiKey, (error, tile) => {
      this.failedTiles.push(tile);
      events().onGroundFailure(error);
    });
    const map = new MapLibre({
      container,
      style: styleOf(ground),
      bounds: [west, south, east, north],
      maxZoom: 18,
      fadeDuration: matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : FADE_MS,
      renderWorldCopies: false,
      attributionControl: false,
      doubleClickZoom: false,
      dragRotate: false,
      touchPitch: false,
      locale: { 'Map.Title': LABEL },
    });
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.addControl(new NavigationControl({ showCompass: false }), 'top-left');
    if (tiles) new PictureTiles(map, tiles.url);
    else map.setMinZoom(Math.max(0, map.getZoom() - 1));
    this.map = map;
    this.camera = new Camera(map);
    this.isStyled = new Promise((resolve) => map.once('style.load', resolve)).then(() => {
      for (const [name, icon] of Object.entries(routeIcons())) map.addImage(name, icon, { pixelRatio: 2 });
    });
    this.listen();
    // For the browser's console, and for tests: a canvas does not say what it shows.
    Object.assign(container, { map });
  }

  showEnds(trip: Trip): void {
    place(this.ends.origin, this.map, trip.underWay?.position ?? trip.origin);
    place(this.ends.destination, this.map, trip.destination ?? (trip.underWay && trip.origin));
  }

  showPlan(plan: Plan | undefined, holdsStill: boolean): void {
    const { map } = this;
    this.plan = plan;
    this.tip.remove();
    this.pins?.remove();
    this.pins =
      plan &&
      new Pins(map, plan, {
        onSight: (sight) => this.events().onSelect(sight),
        onWarning: (warning) => this.showWarning(warning),
      });
    const features = collectionOf(plan ? routeFeatures(plan) : []);
    this.whenStyled(() => map.getSource<GeoJSONSource>('route')?.setData(features));
    if (plan && !holdsStill) this.camera.showRoutes(plan);
    this.makeRoom();
  }

  showSelected(sight?: Sight): void {
    place(this.ring, this.map, sight?.location);
    if (sight) this.camera.showPoint(sight.location);
  }

  showWarning({ location, detail }: Warning): void {
    this.tip.setLngLat(toPosition(location)).setText(detail).addTo(this.map);
    this.camera.showPoint(location);
  }

  /** A place along the route that is being pointed at elsewhere. */
  showSpot(point?: Point): void {
    place(this.spot, this.map, point);
  }

  reloadGround(): void {
    // They must be named: when a whole source is reloaded, MapLibre takes a failed tile for one that is still coming.
    this.map.refreshTiles('ground', this.failedTiles.splice(0));
  }

  remove(): void {
    this.map.remove();
  }

  private listen(): void {
    const { map, events } = this;
    map.on('moveend', () => this.makeRoom());
    map.on('click', (event) => {
      const { sight, routeIndex, dayIndex } = this.targetOf(event);
      if (sight) events().onSelect(sight);
      else if (routeIndex !== undefined) events().onChooseRoute(routeIndex);
      else if (dayIndex !== undefined) events().onChooseDay(dayIndex);
      else events().onPick(toPoint(event.lngLat));
    });
    map.on('mousemove', (event) => {
      if (map.isMoving() || event.originalEvent.target !== map.getCanvas()) return;
      const { sight, routeIndex, dayIndex } = this.targetOf(event);
      map.getCanvas().style.cursor = sight || (routeIndex ?? dayIndex) !== undefined ? 'pointer' : '';
      if (sight) this.tip.setLngLat(toPosition(sight.location)).setText(nameOf(sight)).addTo(map);
      else this.tip.remove();
    });
    map.getCanvas().addEventListener('keydown', ({ key }) => {
      if (key === 'Enter') events().onPick(toPoint(map.getCenter()));
    });
  }

  private targetOf({ point: { x, y } }: MapMouseEvent): {
    sight?: Sight;
    routeIndex?: number;
    dayIndex?: number;
  } {
    if (!this.map.getLayer('sights')) return {};
    const found = this.map
      .queryRenderedFeatures(
        [
          [x - REACH_PIXELS, y - REACH_PIXELS],
          [x + REACH_PIXELS, y + REACH_PIXELS],
        ],
        { layers: ['passed', 'sights', 'chosen', 'alternatives', 'other-days'] },
      )
      .at(0);
    const { id, index, dayIndex } = (found?.properties ?? {}) as {
      id?: string;
      index?: number;
      dayIndex?: number;
    };
    const isIt = (sight: Sight): boolean => sight.id === id;
    return {
      sight: this.plan?.result.sights.find(isIt) ?? this.ground.map.sights.find(isIt),
      routeIndex: index,
      dayIndex,
    };
  }

  private endMarker(end: End, text: string): Marker {
    const marker = markerOf(`pin ${end}`, { text, draggable: true });
    marker.on('dragend', () => this.events().onMove(end, toPoint(marker.getLngLat())));
    return marker;
  }

  private makeRoom(): void {
    const sides = Object.entries(this.pins?.makeRoom() ?? {});
    this.whenStyled(() => sides.forEach(([name, ids]) => this.map.setGlobalStateProperty(name, ids)));
  }

  private whenStyled(change: () => unknown): void {
    void this.isStyled.then(change);
  }
}
