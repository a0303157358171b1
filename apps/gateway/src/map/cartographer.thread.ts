import type { RegionMap } from '@byway/contracts';
import { Region, type RegionData } from '@byway/engine';
import { NO_VISITS } from '@byway/scenery';
import { exampleTrip } from './example-trip';
import { prepareBody, type PreparedBody } from './prepared-body';
import { roadLines, STEPS_PER_DEGREE } from './road-lines';

const MAX_SIGHTS_SHOWN = 2000;

export interface Survey {
  name: string;
  data: RegionData;
}

export function draw({ name, data }: Survey): Promise<PreparedBody> {
  const region = new Region(name, data);
  const map: RegionMap = {
    stepsPerDegree: STEPS_PER_DEGREE,
    roads: roadLines(region.summary.profiles.map((profile) => region.network(profile))),
    sights: bestSights(region),
    example: exampleTrip(region),
  };
  return prepareBody('application/json', JSON.stringify(map));
}

function bestSights({ scenery, summary }: Region): RegionMap['sights'] {
  const sharesByProfile = summary.profiles.map((profile) => scenery.shares(profile, [], NO_VISITS));
  return scenery.sights
    .map((sight, index) => ({ sight, share: Math.max(...sharesByProfile.map((shares) => shares[index])) }))
    .sort((a, b) => b.share - a.share)
    .slice(0, MAX_SIGHTS_SHOWN)
    .map(({ sight: { id, name, location, types } }) => ({ id, name, location, types }));
}
