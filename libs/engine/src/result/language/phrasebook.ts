import type { Mode } from '@byway/contracts';
import type { RoadClass, Side } from '@byway/network';
import compilerFor from 'osrm-text-instructions';
import { instructions, supportedCodes } from 'osrm-text-instructions/languages';
import { isAboard } from '../mode';
import type { Maneuver } from '../steps/maneuver';
import { nearestLanguage } from './matching';
import { SIGHT_PHRASES } from './sight-phrases';

const compiler = compilerFor('v5');
/** The library counts no further. */
const LAST_ORDINAL = 10;
/** In English only: most of these have no name, and "turn left" alone would not tell them from the street beside them. */
const UNNAMED: Partial<Record<RoadClass, string>> = {
  track: 'the track',
  cycleway: 'the cycle path',
  footway: 'the footpath',
  path: 'the path',
  steps: 'the steps',
};

export interface Wording extends Maneuver {
  /** The street, or empty. */
  name: string;
  roadClass?: RoadClass;
  bearingAfter: number;
  mode: Mode;
  /** Of the step before, within a leg. */
  modeBefore?: Mode;
  /** For `arrive` at a stop: its name, or else its number. */
  goal?: string | number;
  /** A break is taken here. */
  isBreak?: boolean;
}

const distanceFormats = new Map<string, Intl.NumberFormat>();

/** What is said to a traveller, in the phrases of `osrm-text-instructions`. */
export class Phrasebook {
  /** The nearest that the library has. */
  readonly language: string;
  private readonly phrases: (typeof instructions)[string]['v5'];

  constructor(wanted = 'en') {
    this.language = nearestLanguage(wanted, supportedCodes);
    this.phrases = instructions[this.language].v5;
  }

  instruction(wording: Wording): string {
    const { type, goal, isBreak } = wording;
    const arrival = (): string => this.arrival(isBreak && this.language === 'en' ? 'your break' : goal);
    if (type === 'arrive') return arrival();
    const way = isBreak ? this.linked(arrival(), this.way(wording)) : this.way(wording);
    const turnsAround = type === 'depart' && wording.modifier === 'uturn';
    const sentence = turnsAround
      ? this.linked(this.way({ ...wording, type: 'continue', name: '', roadClass: undefined }), way)
      : way;
    return this.language === 'en' ? this.withModeChange(sentence, wording) : sentence;
  }

  /** An instruction some way ahead of its place. */
  ahead(meters: number, wording: Wording): string {
    const what =
      wording.type === 'arrive' || wording.isBreak
        ? this.fill(this.phrases.arrive.default['short-upcoming'], { nth: '' })
        : this.instruction(wording);
    return this.fill(this.phrases.phrase['one in distance'], {
      distance: this.distance(meters),
      instruction_one: this.lowered(what),
    });
  }

  linked(first: string, second: string): string {
    return this.fill(this.phrases.phrase['two linked'], {
      instruction_one: first,
      instruction_two: this.lowered(second),
    });
  }

  carryOn(meters: number): string {
    return this.fill(this.phrases.continue.straight.distance, { distance: this.distance(meters) });
  }

  sight(name: string, side: Side | null): string {
    const [left, right, through] = SIGHT_PHRASES[this.language.split('-')[0]];
    return (side ? { left, right }[side] : through) + name;
  }

  private way({
    type,
    modifier = 'straight',
    exit,
    mode,
    bearingAfter,
    roadClass = 'unclassified',
    name,
  }: Wording): string {
    const kind = this.language === 'en' ? UNNAMED[roadClass] : undefined;
    // Some languages word this as any turn, but lack the case of going straight on.
    const isAsTurn = type === 'exit roundabout' && this.phrases[type].default.default.includes('{modifier');
    const maneuver = {
      type: isAsTurn ? 'turn' : type,
      modifier,
      exit: exit && exit <= LAST_ORDINAL ? exit : undefined,
      bearing_after: bearingAfter,
    };
    // Where the exit has no number, the step that leaves names the street.
    const street = type === 'roundabout' && exit === undefined ? '' : name || (kind ?? '');
    return compiler.compile(this.language, { maneuver, mode, name: street }).trim();
  }

  private arrival(goal: Wording['goal']): string {
    const short = this.fill(this.phrases.arrive.default.short, { nth: '' });
    const compile = (options: Parameters<typeof compiler.compile>[2]): string =>
      compiler.compile(this.language, { name: '', maneuver: { type: 'arrive' } }, options).trim();
    if (typeof goal === 'number' && goal <= LAST_ORDINAL) return compile({ legIndex: goal - 1 });
    if (typeof goal !== 'string') return short;
    // The library's German for this has no verb.
    return this.language === 'de' ? `${short}: ${goal}` : compile({ waypointName: goal });
  }

  /** The library has a phrase only for boarding a ferry. In other languages, a step's `mode` tells the rest. */
  private withModeChange(sentence: string, { mode, modeBefore, name }: Wording): string {
    if (isAboard(mode)) return `${isAboard(modeBefore) ? 'Change to' : 'Take'} the ${mode} ${name}`.trim();
    const way = isAboard(modeBefore) ? this.linked(`Leave the ${String(modeBefore)}`, sentence) : sentence;
    if (mode === 'pushing bike' && modeBefore !== mode) return `${way}, and push the bike`;
    return modeBefore === 'pushing bike' && mode === 'cycling' ? `${way}, and ride on` : way;
  }

  /** As round as a person would say it. */
  private distance(meters: number): string {
    const step = meters < 100 ? 10 : meters < 1000 ? 50 : meters < 10_000 ? 500 : 1000;
    const rounded = Math.max(10, step * Math.round(meters / step));
    const unit = rounded < 1000 ? 'meter' : 'kilometer';
    const key = `${this.language} ${unit}`;
    const format =
      distanceFormats.get(key) ??
      new Intl.NumberFormat(this.language, { style: 'unit', unit, unitDisplay: 'long' });
    distanceFormats.set(key, format);
    return format.format(rounded < 1000 ? rounded : rounded / 1000);
  }

  private fill(phrase: string, tokens: Record<string, string>): string {
    return compiler.tokenize(this.language, phrase, tokens).trim();
  }

  private lowered(sentence: string): string {
    return sentence.charAt(0).toLocaleLowerCase(this.language) + sentence.slice(1);
  }
}
