import { Region, type RegionData, type RegionSummary, withSights } from '@byway/engine';
import type { Sight } from '@byway/scenery';

export interface Edit {
  name: string;
  data: RegionData;
  sights: Sight[];
}

export interface Edited {
  data: RegionData;
  summary: RegionSummary;
}

export function edit({ name, data: before, sights }: Edit): Edited {
  const byId = new Map([...before.sights, ...sights].map((sight) => [sight.id, sight]));
  const data = withSights(before, [...byId.values()]);
  return { data, summary: new Region(name, data).summary };
}
