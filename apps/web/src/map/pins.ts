import type { Warning } from '@byway/contracts';
import type { Map as MapLibre, Marker } from 'maplibre-gl';
import { type Plan, pinClass } from '../route/plan';
import type { Sight } from '../trip/trip';
import { nameOf } from '../wording';
import { markerOf, place } from './markers';
import type { NameSides } from './route-style';

/** A pin this near to a more important one shrinks to a dot. */
const CROWDED_PIXELS = 19;
/** The room that a long name takes. */
const NAME_PIXELS = 140;

interface Clicks {
  onSight: (sight: Sight) => void;
  onWarning: (warning: Warning) => void;
}

/** The markers of a route's stops, highlights, breaks and warnings. */
export class Pins {
  /** The most important first. */
  private readonly pins: { marker: Marker; sightId?: string }[];

  constructor(
    private readonly map: MapLibre,
    { pins, result }: Plan,
    { onSight, onWarning }: Clicks,
  ) {
    const ofSights = pins
      .toSorted((a, b) => a.rank - b.rank)
      .map((pin) => {
        const { sight, label } = pin;
        const look = { text: label, title: nameOf(sight), onClick: () => onSight(sight) };
        return { marker: place(markerOf(pinClass(pin), look), map, sight.location), sightId: sight.id };
      });
    const ofWarnings = result.warnings.map((warning) => {
      const look = { text: '!', title: warning.detail, onClick: () => onWarning(warning) };
      return { marker: place(markerOf('pin warning', look), map, warning.location) };
    });
    const ofBreaks = result.breaks.map(({ location }) => ({
      marker: place(markerOf('pin lunch', { title: 'Lunch' }), map, location),
    }));
    this.pins = [...ofSights, ...ofBreaks, ...ofWarnings];
  }

  /** Shrinks those that are crowded. They get no name, which would seem to be their neighbour's. */
  makeRoom(): NameSides {
    const sides: NameSides = { roomLeft: [], roomRight: [] };
    const width = this.map.getContainer().clientWidth;
    const taken: ReturnType<MapLibre['project']>[] = [];
    for (const { marker, sightId } of this.pins) {
      const spot = this.map.project(marker.getLngLat());
      const isCrowded = taken.some((other) => other.dist(spot) < CROWDED_PIXELS);
      marker.getElement().classList.toggle('dot', isCrowded);
      if (isCrowded) continue;
      taken.push(spot);
      if (sightId === undefined) continue;
      if (spot.x > NAME_PIXELS) sides.roomLeft.push(sightId);
      if (spot.x < width - NAME_PIXELS) sides.roomRight.push(sightId);
    }
    return sides;
  }

  remove(): void {
    for (const { marker } of this.pins) marker.remove();
  }
}
