/** What a walker hardly notices, and someone on wheels must know. These are facts: a `Mobility` says what they mean. */
export const Obstacle = {
  Steps: 1,
  /** Steps with rails or a ramp that a pram fits, and a wheelchair does not. */
  StepsWithRails: 2,
  /** A single step, or a kerb as high. */
  Step: 4,
  /** A kerb of a few centimetres, or of unknown height. */
  Kerb: 8,
  /** Also a turnstile, a kissing gate, a revolving door or a log. */
  Stile: 16,
  /** An escalator or a chair lift. */
  MovingSeat: 32,
  /** A chicane, a cattle grid, or a way that is only just wide enough. */
  Awkward: 64,
  Narrow: 128,
  VeryNarrow: 256,
  /** Setts, or firm ground. */
  Uneven: 512,
  /** Cobbles, or loose ground. */
  Rough: 1024,
  /** Sand, mud, rock or water. */
  Trackless: 2048,
  NoWheelchair: 4096,
  LimitedWheelchair: 8192,
  NoPram: 16384,
} as const;
export type ObstacleName = keyof typeof Obstacle;

/** As in "… in the way" and "the route has …". The gravest comes first. */
const WORDS: Record<ObstacleName, string> = {
  Steps: 'steps',
  StepsWithRails: 'steps with a narrow ramp',
  MovingSeat: 'an escalator or a chair lift',
  Stile: 'a stile or a turnstile',
  Step: 'a step or a raised kerb',
  Trackless: 'ground that wheels cannot cross',
  VeryNarrow: 'a very narrow passage',
  Narrow: 'a narrow passage',
  NoPram: 'a way that is mapped as unfit for prams',
  NoWheelchair: 'a way that is mapped as unfit for wheelchairs',
  Rough: 'cobbles or loose ground',
  LimitedWheelchair: 'a way that is mapped as hard for wheelchairs',
  Awkward: 'a tight or awkward passage',
  Kerb: 'a kerb that may not be lowered',
  Uneven: 'an uneven surface',
};
export const OBSTACLE_NAMES = Object.keys(WORDS) as ObstacleName[];

/** Words for the gravest of some `Obstacle` bits. */
export function describeObstacles(obstacles: number): string | undefined {
  const name = OBSTACLE_NAMES.find((other) => obstacles & Obstacle[other]);
  return name && WORDS[name];
}

/** What one road is like on wheels. Slopes are the steepest along it, up or down. */
export interface Going {
  /** `Obstacle` bits. */
  obstacles: number;
  /** What it has at least: by its tags, or by the terrain less all that may be noise. */
  surePermille: number;
  likelyPermille: number;
}

/** By road. */
export type GoingColumns = Record<keyof Going, Uint16Array>;

export function goingColumns(byRoad: readonly (Going | undefined)[]): GoingColumns | null {
  if (!byRoad.some(Boolean)) return null;
  const column = (key: keyof Going): Uint16Array =>
    new Uint16Array(byRoad.length).map((_, road) => byRoad[road]?.[key] ?? 0);
  return {
    obstacles: column('obstacles'),
    surePermille: column('surePermille'),
    likelyPermille: column('likelyPermille'),
  };
}
