import type { Tags } from '@byway/formats';
import { ROAD_CLASSES, type RoadClass } from '@byway/network';
import { BRISK_KMH, type Discomfort, FAST_KMH } from './pavements';

const VERY_FAST_KMH = 90;
const LANE_KEYS = ['cycleway', 'cycleway:both', 'cycleway:left', 'cycleway:right'];

/** What it is like to ride along a road. Only fast traffic counts, and more so on a wide road. */
export function discomfortByBike(tags: Tags, roadClass: RoadClass, limitKmh: number | undefined): Discomfort {
  const rank = ROAD_CLASSES.indexOf(roadClass);
  const lanes = LANE_KEYS.flatMap((key) => tags.get(key) ?? []);
  if (rank > ROAD_CLASSES.indexOf('residential') || lanes.includes('track')) return { traits: 0, share: 0 };

  // Each carriageway of a road of four lanes is mapped with two.
  const countOf = (key: string): number => parseInt(tags.get(key) ?? '') || 0;
  const laneCount = countOf('lanes') || countOf('lanes:forward') + countOf('lanes:backward');
  const isWide = laneCount >= (/^(yes|-1)$/.test(tags.get('oneway') ?? '') ? 2 : 4);
  const kmh =
    limitKmh ??
    (rank <= ROAD_CLASSES.indexOf('trunk')
      ? FAST_KMH
      : rank <= ROAD_CLASSES.indexOf('secondary')
        ? BRISK_KMH
        : 0);
  const share = isWide && kmh >= FAST_KMH ? 1.5 : kmh >= (isWide ? BRISK_KMH : VERY_FAST_KMH) ? 0.4 : 0;
  return { traits: 0, share: lanes.includes('lane') ? share / 2 : share };
}
