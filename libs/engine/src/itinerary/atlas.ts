import type { Place } from '@byway/network';

/** Numbers the distinct places of a plan, for its tables. */
export class Atlas {
  readonly places: Place[] = [];
  private readonly indexes = new Map<string, number>();

  /** Adds it if it is new. */
  indexOf(place: Place): number {
    const key = `${place.location.lat},${place.location.lon}`;
    const index = this.indexes.get(key) ?? this.places.push(place) - 1;
    this.indexes.set(key, index);
    return index;
  }
}
