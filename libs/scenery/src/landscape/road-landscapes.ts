import {
  between,
  boundsOf,
  groupByKey,
  METERS_PER_DEGREE,
  metersBetween,
  metersPerLonDegree,
  type Point,
  RoadFlag,
  type RoadNetwork,
} from '@byway/network';
import { type Landscape, type MappedLandscape, NATURE_OF } from './landscape';
import { findPatches } from './patches';
import { FLANK_METERS, type Step, Surroundings } from './surroundings';

const STEP_METERS = 20;
const BLIND = RoadFlag.Tunnel | RoadFlag.NoView | RoadFlag.Ferry;

/** The landscape along the roads of one profile. It lies in *patches*, and a *run* is the part of a road in one of them. */
export interface RoadLandscapes {
  /** Road r has the runs `first[r]` up to `first[r + 1]`, in order. Empty where no road has any. */
  first: Uint32Array;
  fromFraction: Float32Array;
  toFraction: Float32Array;
  patch: Uint32Array;
  /** By patch: the length that it earns for, and its entry of `settings`. */
  patchMeters: Float32Array;
  patchSetting: Uint32Array;
  /** Each distinct set of landscapes that meet in some patch, one of a type. */
  settings: Landscape[][];
}

export const NO_LANDSCAPE: RoadLandscapes = {
  first: new Uint32Array(),
  fromFraction: new Float32Array(),
  toFraction: new Float32Array(),
  patch: new Uint32Array(),
  patchMeters: new Float32Array(),
  patchSetting: new Uint32Array(),
  settings: [],
};

interface ScenicStep {
  road: number;
  from: number;
  to: number;
  middle: Point;
  meters: number;
  landscapes: number[];
}

/** Works out, once for a region, what each road of each network runs beside or through. */
export function findLandscapes(
  networks: readonly RoadNetwork[],
  mapped: readonly MappedLandscape[],
): RoadLandscapes[] {
  const surroundings = new Surroundings(mapped);
  return networks.map((network) => {
    const steps = mapped.length > 0 ? scenicSteps(network, mapped, surroundings) : [];
    return steps.length > 0 ? gather(network, steps, new Settings(mapped)) : NO_LANDSCAPE;
  });
}

function scenicSteps(
  network: RoadNetwork,
  mapped: readonly MappedLandscape[],
  surroundings: Surroundings,
): ScenicStep[] {
  const steps: ScenicStep[] = [];
  const suits = (landscape: number): boolean =>
    !NATURE_OF[mapped[landscape].type].isSignedRoute ||
    mapped[landscape].type === network.profile.sees.signedRoutes;
  for (let road = 0; road < network.roadCount; road++) {
    if (network.has(road, BLIND)) continue;
    const line = network.shapes.line(road);
    const signed = surroundings.alongWay(network.wayId(road) ?? '').filter(suits);
    if (signed.length === 0 && !surroundings.mayLieIn(boundsOf(line))) continue;
    const meters = network.shapes.meters(road);
    forEachStep(line, meters, (step, from, to) => {
      const landscapes = [...surroundings.at(step), ...signed];
      if (landscapes.length > 0)
        steps.push({ road, from, to, middle: step.middle, meters: (to - from) * meters, landscapes });
    });
  }
  return steps;
}

function gather(network: RoadNetwork, steps: readonly ScenicStep[], settings: Settings): RoadLandscapes {
  const { patchOf, meters } = findPatches(steps, network.profile.sees.patchRadiusMeters);
  const around = Array.from(meters, () => new Set<number>());
  const runs: { road: number; from: number; to: number; patch: number }[] = [];
  steps.forEach(({ road, from, to, landscapes }, step) => {
    const [patch, last] = [patchOf[step], runs.at(-1)];
    for (const landscape of landscapes) around[patch].add(landscape);
    if (last?.road === road && last.patch === patch && last.to === from) last.to = to;
    else runs.push({ road, from, to, patch });
  });
  return {
    first: groupByKey(
      runs.map(({ road }) => road),
      network.roadCount,
    ).first,
    fromFraction: Float32Array.from(runs, ({ from }) => from),
    toFraction: Float32Array.from(runs, ({ to }) => to),
    patch: Uint32Array.from(runs, ({ patch }) => patch),
    patchMeters: meters,
    patchSetting: Uint32Array.from(around, (landscapes) => settings.indexOf([...landscapes])),
    settings: settings.all,
  };
}

/** Cuts a line into equal steps, and gives the fractions at which each starts and ends. */
function forEachStep(
  line: Point[],
  meters: number,
  visit: (step: Step, from: number, to: number) => void,
): void {
  const count = Math.ceil(meters / STEP_METERS);
  let [edge, passedMeters, edgeMeters] = [0, 0, 0];
  for (let i = 0; i < count; i++) {
    const middleMeters = ((i + 0.5) * meters) / count;
    while (passedMeters + edgeMeters < middleMeters && edge < line.length - 1) {
      passedMeters += edgeMeters;
      edgeMeters = metersBetween(line[edge], line[++edge]);
    }
    const [a, b] = [line[edge - 1], line[edge]];
    const middle = between(a, b, (middleMeters - passedMeters) / edgeMeters);
    const share = FLANK_METERS / edgeMeters;
    visit(
      { middle, flanks: () => [beside(middle, a, b, share), beside(middle, a, b, -share)] },
      i / count,
      (i + 1) / count,
    );
  }
}

/** A point at a right angle to the edge from `a` to `b`, a share of its length away. */
function beside({ lat, lon }: Point, a: Point, b: Point, share: number): Point {
  const squeeze = metersPerLonDegree(lat) / METERS_PER_DEGREE;
  return { lat: lat + share * (b.lon - a.lon) * squeeze, lon: lon - (share * (b.lat - a.lat)) / squeeze };
}

class Settings {
  readonly all: Landscape[][] = [];
  private readonly byNumbers = new Map<string, number>();
  private readonly byContent = new Map<string, number>();

  constructor(private readonly mapped: readonly MappedLandscape[]) {}

  indexOf(found: number[]): number {
    const numbers = found.sort((a, b) => a - b).join();
    const index = this.byNumbers.get(numbers) ?? this.add(found);
    this.byNumbers.set(numbers, index);
    return index;
  }

  /** A river's banks seldom have its name, so of two landscapes of a type the named one is kept. */
  private add(found: number[]): number {
    const namedLast = found
      .map((i) => this.mapped[i])
      .sort((a, b) => Number(a.name !== '') - Number(b.name !== ''));
    const setting = [...new Map(namedLast.map(({ type, name }) => [type, { type, name }])).values()];
    const content = JSON.stringify(setting);
    const index = this.byContent.get(content) ?? this.all.push(setting) - 1;
    this.byContent.set(content, index);
    return index;
  }
}
