import { METERS_PER_DEGREE, metersPerLonDegree } from '@byway/network';
import type { Area } from './area';

/** Where links lie, for the operators that look for genes "nearby". */
export class LinkPlaces {
  private readonly eastMeters: Float32Array;
  private readonly northMeters: Float32Array;

  constructor({ trip, links }: Area) {
    const { network } = trip.router;
    const origin = trip.waypoints[0].place.location;
    this.eastMeters = new Float32Array(links.count);
    this.northMeters = new Float32Array(links.count);
    for (let link = 0; link < links.count; link++) {
      const { lat, lon } =
        link < links.gateCount
          ? trip.waypoints[link].place.location
          : network.shapes.pointAt(network.roadOf(links.arcs[links.firstArc[link]]), 0.5);
      this.eastMeters[link] = (lon - origin.lon) * metersPerLonDegree(origin.lat);
      this.northMeters[link] = (lat - origin.lat) * METERS_PER_DEGREE;
    }
  }

  /** The `count` candidates that lie nearest to a link and pass the test, nearest first. */
  nearest(
    link: number,
    candidates: Iterable<number>,
    count: number,
    passes: (link: number) => boolean,
  ): number[] {
    const { eastMeters, northMeters } = this;
    const kept: { link: number; squareMeters: number }[] = [];
    for (const other of candidates) {
      const squareMeters =
        (eastMeters[other] - eastMeters[link]) ** 2 + (northMeters[other] - northMeters[link]) ** 2;
      if ((kept.length === count && squareMeters >= kept[count - 1].squareMeters) || !passes(other)) continue;
      kept.push({ link: other, squareMeters });
      kept.sort((a, b) => a.squareMeters - b.squareMeters).splice(count);
    }
    return kept.map((entry) => entry.link);
  }
}
