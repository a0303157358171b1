import { groupByKey, type RoadNetwork } from '@byway/network';
import { PbfReader, PbfWriter } from 'pbf';
import { compareText, type Sight, wholesOf } from './sight';
import { backdropIn, NO_ROAD, packViews, unpackViews, type Views, viewsOf } from './views';

/** A place along a road then takes two bytes, and is right to within a decimetre on a kilometre. */
const STEPS_A_ROAD = 2 ** 14 - 1;

/** A sight as its editors know it. Travellers never meet one that is hidden. */
export interface EditedSight extends Sight {
  hidden?: boolean;
}

/** What has become of one sight since its region was imported. */
export interface SightChange {
  /** Null if it has been deleted. */
  sight: EditedSight | null;
  /** From `surveySight`. Null if it is seen from the same roads as before. */
  views: Uint8Array | null;
}

export interface SightsAndViews {
  sights: Sight[];
  views: ArrayBufferLike;
}

/** For each network: the count of its views, the home road's, and then the others by their steps from road to road. */
export function surveySight(networks: readonly RoadNetwork[], sight: Sight): Uint8Array {
  const writer = new PbfWriter();
  for (const network of networks) {
    const views = viewsOf(network, sight);
    writer.writeVarint(views.length);
    if (views.length === 0) continue;
    writer.writeVarint(views[0].road);
    writer.writeFloat(views[0].fraction);
    let last = 0;
    for (const { road, fraction } of views.slice(1).sort((a, b) => a.road - b.road)) {
      writer.writeVarint(road - last);
      writer.writeVarint(Math.round(fraction * STEPS_A_ROAD));
      last = road;
    }
  }
  return writer.finish();
}

/**
 * An import's sights and views with changes laid over them, which needs no roads. A hidden sight is left out, and so
 * are its parts. The order follows from the changes alone, so every process numbers the sights alike.
 */
export function withChanges(
  imported: SightsAndViews,
  changes: ReadonlyMap<string, SightChange>,
): SightsAndViews {
  if (changes.size === 0) return imported;
  const importedIds = new Set(imported.sights.map(({ id }) => id));
  const added = [...changes].filter(([id]) => !importedIds.has(id)).sort(([a], [b]) => compareText(a, b));
  const isHidden = (id?: string): boolean => id !== undefined && changes.get(id)?.sight?.hidden === true;
  const sights = [
    ...imported.sights.map((sight) => (changes.get(sight.id) ?? { sight }).sight),
    ...added.map(([, { sight }]) => sight),
  ].filter((sight): sight is Sight => sight !== null && !isHidden(sight.id) && !isHidden(sight.partOf));

  const wholes = wholesOf(sights);
  const keepers = new Map<string, number>();
  const surveys: Survey[] = [];
  sights.forEach(({ id }, sight) => {
    if (wholes[sight] !== sight) return;
    const views = changes.get(id)?.views;
    if (views) surveys.push({ sight, reader: new PbfReader(views) });
    else keepers.set(id, sight);
  });
  const heirs = imported.sights.map(({ id }) => keepers.get(id) ?? NOBODY);
  const views = unpackViews(imported.views).map((before) =>
    mergeViews(before, heirs, surveys, sights.length),
  );
  return { sights, views: packViews(views, backdropIn(imported.views)) };
}

const NOBODY = -1;

/** A sight's new views. Each network reads its own, in turn. */
interface Survey {
  sight: number;
  reader: PbfReader;
}

/** `heirs` has, for each imported sight, the index of the one that keeps its views. */
function mergeViews(before: Views, heirs: number[], surveys: Survey[], sightCount: number): Views {
  const roadCount = before.first.length - 1;
  const homeRoad = new Int32Array(sightCount).fill(NO_ROAD);
  const homeFraction = new Float32Array(sightCount);
  const [roads, sights, fractions]: number[][] = [[], [], []];
  const add = (road: number, sight: number, fraction: number): void => {
    roads.push(road);
    sights.push(sight);
    fractions.push(fraction);
  };

  heirs.forEach((heir, sight) => {
    if (heir !== NOBODY)
      [homeRoad[heir], homeFraction[heir]] = [before.homeRoad[sight], before.homeFraction[sight]];
  });
  for (let road = 0; road < roadCount; road++) {
    for (let view = before.first[road]; view < before.first[road + 1]; view++) {
      if (heirs[before.sight[view]] !== NOBODY) add(road, heirs[before.sight[view]], before.fraction[view]);
    }
  }
  for (const { sight, reader } of surveys) {
    const count = reader.readVarint();
    if (count === 0) continue;
    [homeRoad[sight], homeFraction[sight]] = [reader.readVarint(), reader.readFloat()];
    add(homeRoad[sight], sight, homeFraction[sight]);
    for (let i = 1, road = 0; i < count; i++) {
      road += reader.readVarint();
      add(road, sight, reader.readVarint() / STEPS_A_ROAD);
    }
  }

  const { first, items } = groupByKey(roads, roadCount);
  const fraction = new Float32Array(items.length);
  items.forEach((view, i) => (fraction[i] = fractions[view]));
  return { ...before, homeRoad, homeFraction, first, sight: items.map((view) => sights[view]), fraction };
}
