import { ArcTrait, type RoadClass, RoadFlag } from '../road';

/** A kind of road that a request may avoid. An arc is of it if it has any of these. */
export interface RoadKind {
  /** As in "the route takes …". */
  words: string;
  roadClass?: RoadClass;
  flags?: number;
  traits?: number;
}

export const AVOIDABLE = {
  ferries: { words: 'a ferry', roadClass: 'ferry' },
  tolls: { words: 'a toll road', traits: ArcTrait.Toll },
  motorways: { words: 'a motorway', roadClass: 'motorway', traits: ArcTrait.Motorroad },
  steps: { words: 'steps', flags: RoadFlag.Steps },
  unpaved: { words: 'an unpaved road', traits: ArcTrait.Unpaved },
} satisfies Record<string, RoadKind>;
export type Avoid = keyof typeof AVOIDABLE;
