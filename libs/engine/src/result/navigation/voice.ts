import type { MeasuredLine } from '@byway/network';
import type { Phrasebook } from '../language/phrasebook';
import { isAboard } from '../mode';
import type { Passing } from '../passing';
import type { Draft } from '../steps/draft';

/** A turn is called at least this far ahead, since apps move on to the next step a little before they reach it. */
const LEAST_LEAD_METERS = 18;
const [REACTION_SECONDS, PAUSE_SECONDS] = [2, 0.5];
/** Apps look at the position about once a second, and would miss the first of two that lie closer. */
const LEAST_CUE_METERS = 5;
/** A turn is also called this far ahead, if the step is half as long again. */
const [WARNING_SECONDS, LEAST_WARNING_METERS] = [30, 80];
/** How far before or after its place a sight may be named, to keep clear of turns. */
const [REACH_SECONDS, LEAST_REACH_METERS] = [15, 60];
const [LETTERS_A_SECOND, SYLLABLE_LETTERS] = [16, 3];
const SYLLABLES = /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}]/gu;

export interface Cue {
  text: string;
  /** Along the route: where it begins, and where the voice is free again. */
  fromMeters: number;
  toMeters: number;
}

export interface Highlight extends Passing {
  name: string;
}

/** What is said during each step. Turns come first, then highlights, best first, and reminders fill what room is left. */
export function planVoice(
  steps: readonly Draft[],
  highlights: readonly Highlight[],
  line: MeasuredLine,
  phrasebook: Phrasebook,
): Cue[][] {
  const tracks = steps.map((step) => new Track(step));
  tracks.forEach((track, i) => callTurn(track, tracks.at(i + 1), tracks.at(i + 2), phrasebook));
  for (const highlight of highlights) nameSight(tracks, highlight, line, phrasebook);
  tracks.forEach((track, i) => remind(track, steps.at(i + 1), phrasebook));
  return tracks.map(({ cues }) => cues);
}

/** The cues of one step, in order. */
class Track {
  readonly cues: Cue[] = [];
  readonly endMeters: number;
  readonly metersASecond: number;

  constructor(readonly step: Draft) {
    this.endMeters = step.atMeters + step.meters;
    this.metersASecond = step.meters > 0 && step.seconds > 0 ? step.meters / step.seconds : 0;
  }

  metersToSay(text: string): number {
    const letters = text.length + (SYLLABLE_LETTERS - 1) * (text.match(SYLLABLES)?.length ?? 0);
    return Math.max(LEAST_CUE_METERS, this.metersASecond * (letters / LETTERS_A_SECOND + PAUSE_SECONDS));
  }

  /** How far before the end of the step its turn is called. */
  leadMeters(text: string): number {
    return Math.max(LEAST_LEAD_METERS, this.metersToSay(text) + this.metersASecond * REACTION_SECONDS);
  }

  /** In each silence that is long enough, the place nearest to the wanted one at which a text could begin. */
  openings(text: string, wantedMeters: number): number[] {
    const meters = this.metersToSay(text);
    // The first moment of a step still belongs to the turn into it.
    const starts = [this.step.atMeters + this.metersASecond, ...this.cues.map((cue) => cue.toMeters)];
    return starts.flatMap((from, i) => {
      const latest = (this.cues.at(i)?.fromMeters ?? this.endMeters) - meters;
      return latest >= from ? Math.max(from, Math.min(latest, wantedMeters)) : [];
    });
  }

  add(text: string, fromMeters: number, toMeters = fromMeters + this.metersToSay(text)): void {
    this.cues.push({ text, fromMeters, toMeters });
    this.cues.sort((a, b) => a.fromMeters - b.fromMeters);
  }
}

function callTurn(
  track: Track,
  next: Track | undefined,
  afterNext: Track | undefined,
  phrasebook: Phrasebook,
): void {
  const { step, endMeters } = track;
  if (!next || step.type === 'arrive') return;
  let text = phrasebook.instruction(next.step);
  if (afterNext && next.step.type !== 'arrive' && afterNext.step.type !== 'exit roundabout') {
    const following = phrasebook.instruction(afterNext.step);
    if (next.step.meters < next.leadMeters(following) / 2) text = phrasebook.linked(text, following);
  }
  const fromMeters = Math.max(step.atMeters, endMeters - track.leadMeters(text));
  const departure = step.type === 'depart' && step.meters > 0 ? phrasebook.instruction(step) : undefined;
  if (departure !== undefined && step.atMeters + track.metersToSay(departure) > fromMeters) {
    track.add(phrasebook.linked(departure, text), step.atMeters, endMeters);
    return;
  }
  if (departure !== undefined) track.add(departure, step.atMeters);
  track.add(text, fromMeters, endMeters);
}

/** A sight for which the turns leave no room is not named. */
function nameSight(
  tracks: readonly Track[],
  { name, side, target, atMeters }: Highlight,
  line: MeasuredLine,
  phrasebook: Phrasebook,
): void {
  const text = phrasebook.sight(name, side);
  let best: { track: Track; fromMeters: number; offMeters: number } | undefined;
  for (const track of tracks) {
    const reachMeters = Math.max(LEAST_REACH_METERS, REACH_SECONDS * track.metersASecond);
    if (track.endMeters < atMeters - reachMeters || track.step.atMeters > atMeters + reachMeters) continue;
    const wantedMeters = atMeters - track.metersToSay(text);
    const isPassedHere = track.step.atMeters <= atMeters && atMeters <= track.endMeters;
    for (const fromMeters of track.openings(text, wantedMeters)) {
      const offMeters = Math.abs(fromMeters - wantedMeters);
      // Round a corner, it may lie on the other side.
      const isTrue = isPassedHere || !side || line.sideOf(target, fromMeters) === side;
      if (isTrue && offMeters <= Math.min(reachMeters, best?.offMeters ?? Infinity))
        best = { track, fromMeters, offMeters };
    }
  }
  best?.track.add(text, best.fromMeters);
}

function remind(track: Track, next: Draft | undefined, phrasebook: Phrasebook): void {
  const { step, endMeters, metersASecond } = track;
  const warningMeters = Math.max(LEAST_WARNING_METERS, metersASecond * WARNING_SECONDS);
  if (!next || step.meters < 1.5 * warningMeters) return;
  const say = (wantedMeters: number, textAt: (leftMeters: number) => string): void => {
    const isNear = (meters: number): boolean => Math.abs(meters - wantedMeters) <= warningMeters / 2;
    const fromMeters = track.openings(textAt(endMeters - wantedMeters), wantedMeters).find(isNear);
    if (fromMeters !== undefined) track.add(textAt(endMeters - fromMeters), fromMeters);
  };
  say(endMeters - warningMeters, (leftMeters) => phrasebook.ahead(leftMeters, next));
  if (step.meters > 3 * warningMeters && !isAboard(step.mode))
    say(step.atMeters, (leftMeters) => phrasebook.carryOn(leftMeters));
}
