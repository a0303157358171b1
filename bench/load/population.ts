import type { RouteRequestInput } from '@byway/contracts';
import type { Region } from '@byway/engine';
import { metersBetween } from '@byway/network';
import { Random } from '@byway/planner';
import { NO_VISITS, type Sight } from '@byway/scenery';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

const SHARE_AT_FAVOURITE_TYPE = 0.7;
const TRIP_METERS = { min: 2000, max: 5000 };
const ROWS_A_WRITE = 10_000;

export interface GeneratedCheckIn {
  id: string;
  userId: string;
  poiId: string;
}

/** Made-up users on a real region, from a fixed seed. Each favours one type of sight. */
export class Population {
  private readonly random = new Random(1);
  private readonly sights: readonly Sight[];
  private readonly sightsByType: Sight[][];
  private checkInsMade = 0;

  constructor(
    private readonly region: Region,
    private readonly users: number,
  ) {
    this.sights = region.scenery.sights.filter(({ types }) => types.length > 0);
    if (this.sights.length === 0) throw new Error('The region has no sights with types. Give --pois.');
    this.sightsByType = region.scenery.types.map((type) =>
      this.sights.filter(({ types }) => types.includes(type)),
    );
  }

  anySight(): Sight {
    return this.random.pick(this.sights);
  }

  /** The first ones go to each user in turn, so that every user exists. */
  checkIns(count: number): GeneratedCheckIn[] {
    return Array.from({ length: count }, () => {
      const serial = this.checkInsMade++;
      const user = serial < this.users ? serial : this.random.below(this.users);
      const favourites = this.sightsByType[user % this.sightsByType.length];
      const sight = this.random.pick(this.random.chance(SHARE_AT_FAVOURITE_TYPE) ? favourites : this.sights);
      return { id: `c${serial}`, userId: `user${user}`, poiId: sight.id };
    });
  }

  writeCheckIns(file: string, count: number): Promise<void> {
    return pipeline(this.checkInLines(count), createWriteStream(file));
  }

  /** Leisurely drives between two sights across town, as in the paper's case study, each for one of the users. */
  *trips(attempts: number): Generator<RouteRequestInput & { userId: string }> {
    const shares = this.region.scenery.shares('car', [], NO_VISITS);
    const onRoad = this.region.scenery.sights.filter((_, index) => shares[index] > 0);
    for (let attempt = 0; attempt < attempts; attempt++) {
      const [origin, destination] = [this.random.pick(onRoad).location, this.random.pick(onRoad).location];
      const meters = metersBetween(origin, destination);
      if (meters < TRIP_METERS.min || meters > TRIP_METERS.max) continue;
      yield {
        origin,
        destination,
        urgency: 0.2,
        departAt: '2026-05-06T09:00',
        userId: `user${this.random.below(this.users)}`,
      };
    }
  }

  private *checkInLines(count: number): Generator<string> {
    yield 'id,user_id,poi_id\n';
    for (let written = 0; written < count; written += ROWS_A_WRITE) {
      const rows = this.checkIns(Math.min(ROWS_A_WRITE, count - written));
      yield rows
        .map(({ id, userId, poiId }) => `${id},${userId},"${poiId.replaceAll('"', '""')}"\n`)
        .join('');
    }
  }
}
