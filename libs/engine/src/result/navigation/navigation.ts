import type { Mode, Navigation, NavigationStep } from '@byway/contracts';
import { checkpoint, type MeasuredLine, type Point, turnDegrees } from '@byway/network';
import { encode } from '@googlemaps/polyline-codec';
import type { Itinerary } from '../../itinerary/itinerary';
import type { Phrasebook } from '../language/phrasebook';
import { escapeXml } from '../escape-xml';
import { round } from '../rounding';
import type { Draft } from '../steps/draft';
import { drivesOnLeft } from '../steps/driving-side';
import { wholeDegrees } from '../steps/steps';
import { legsBetweenStops } from './legs';
import { withoutLoops } from './loops';
import { type Cue, type Highlight, planVoice } from './voice';

/** Apps know only OSRM's modes. */
const NEAREST_MODES: Partial<Record<Mode, Mode>> = {
  funicular: 'train',
  'cable car': 'train',
  lift: 'walking',
};
const POLYLINE_DIGITS = 6;

type Figures = Pick<NavigationStep, 'distance' | 'duration' | 'weight'>;

/** Writes a route as OSRM's route service would, with the voice and banners that Mapbox added to that. */
export class NavigationWriter {
  private readonly drivingSide: NavigationStep['driving_side'];

  constructor(
    private readonly trip: Itinerary,
    private readonly line: MeasuredLine,
    private readonly phrasebook: Phrasebook,
    private readonly locate: (point: Point) => Point,
  ) {
    this.drivingSide = drivesOnLeft(trip.router.network) ? 'left' : 'right';
  }

  /** `highlights` come best first. */
  write(drafts: readonly Draft[][], highlights: readonly Highlight[]): Navigation {
    const { line, phrasebook } = this;
    const draftLegs = legsBetweenStops(drafts, this.trip.waypoints);
    const voice = planVoice(draftLegs.flat(), highlights, line, phrasebook);
    let count = 0;
    const legs = draftLegs.map((leg) => {
      checkpoint();
      const steps = leg.flatMap((draft, i) => {
        const cues = voice[count++];
        const parts = withoutLoops(draft, line);
        const partOf = ({ fromMeters }: Cue): Draft | undefined =>
          parts.findLast(({ atMeters }) => atMeters <= fromMeters);
        return parts.map((part) =>
          this.step(
            part,
            leg.at(i + 1),
            leg.at(i + 2),
            cues.filter((cue) => partOf(cue) === part),
          ),
        );
      });
      return { ...sumOf(steps), summary: summaryOf(leg), steps };
    });
    const ends = [draftLegs[0][0], ...draftLegs.map((leg) => leg[leg.length - 1])];
    return {
      code: 'Ok',
      routes: [
        {
          ...sumOf(legs),
          weight_name: 'duration',
          geometry: this.polyline(0, line.meters),
          voiceLocale: phrasebook.language,
          legs,
        },
      ],
      waypoints: ends.map(({ type, goal, name, location }) => ({
        name: type === 'arrive' && typeof goal === 'string' ? goal : name,
        location: this.position(location),
      })),
    };
  }

  private step(
    draft: Draft,
    next: Draft | undefined,
    afterNext: Draft | undefined,
    cues: readonly Cue[],
  ): NavigationStep {
    const { type, modifier, exit, atMeters, meters } = draft;
    const [before, after] = [
      type === 'depart' ? 0 : wholeDegrees(draft.bearingBefore),
      wholeDegrees(draft.bearingAfter),
    ];
    const location = this.position(draft.location);
    const [distance, duration] = [round(meters, 1), round(draft.seconds, 2)];
    return {
      distance,
      duration,
      weight: duration,
      name: draft.name,
      mode: NEAREST_MODES[draft.mode] ?? draft.mode,
      driving_side: this.drivingSide,
      geometry: this.polyline(atMeters, atMeters + meters),
      maneuver: {
        type,
        ...(modifier && { modifier }),
        ...(exit !== undefined && { exit }),
        instruction: this.phrasebook.instruction(draft),
        location,
        bearing_before: before,
        bearing_after: after,
      },
      intersections: [{ location, ...waysAt(type, (before + 180) % 360, after) }],
      voiceInstructions: cues.map(({ text, fromMeters }) => ({
        distanceAlongGeometry: round(atMeters + meters - fromMeters, 1),
        announcement: text,
        ssmlAnnouncement: `<speak>${escapeXml(text)}</speak>`,
      })),
      bannerInstructions: next
        ? [{ distanceAlongGeometry: distance, primary: this.banner(next, afterNext) }]
        : [],
    };
  }

  private banner(
    draft: Draft,
    next: Draft | undefined,
  ): NavigationStep['bannerInstructions'][number]['primary'] {
    const { type, modifier, name } = draft;
    const text = type === 'arrive' || !name ? this.phrasebook.instruction(draft) : name;
    const leaving = next?.type === 'exit roundabout' ? next : draft;
    const turn = turnDegrees(draft.bearingBefore, leaving.bearingAfter);
    return {
      text,
      components: [{ type: 'text', text }],
      type,
      ...(modifier && { modifier }),
      // How far round the ring the exit lies: 180 is straight on.
      ...(type === 'roundabout' && {
        degrees: Math.round(180 + (this.drivingSide === 'left' ? turn : -turn)),
        driving_side: this.drivingSide,
      }),
    };
  }

  private polyline(fromMeters: number, toMeters: number): string {
    return encode(
      this.line
        .slice(fromMeters, toMeters)
        .map((point) => this.position(point).toReversed() as [number, number]),
      POLYLINE_DIGITS,
    );
  }

  private position(point: Point): [number, number] {
    const { lat, lon } = this.locate(point);
    return [lon, lat];
  }
}

function waysAt(
  type: Draft['type'],
  behind: number,
  ahead: number,
): Omit<NavigationStep['intersections'][number], 'location'> {
  if (type === 'depart') return { bearings: [ahead], entry: [true], out: 0 };
  if (type === 'arrive') return { bearings: [behind], entry: [true], in: 0 };
  return { bearings: [behind, ahead], entry: [false, true], in: 0, out: 1 };
}

function sumOf(parts: readonly Figures[]): Figures {
  const total = (figure: keyof Figures): number =>
    round(
      parts.reduce((sum, part) => sum + part[figure], 0),
      2,
    );
  return { distance: total('distance'), duration: total('duration'), weight: total('weight') };
}

/** Its two longest streets. */
function summaryOf(leg: readonly Draft[]): string {
  const named = leg.filter(({ name }) => name).sort((a, b) => b.meters - a.meters);
  return [...new Set(named.map(({ name }) => name))].slice(0, 2).join(', ');
}
