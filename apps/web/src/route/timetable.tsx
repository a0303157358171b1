import type { Break } from '@byway/contracts';
import { Fragment, type JSX } from 'preact';
import { clockDuration, distance, listed, nameOf, secondsBetween } from '../wording';
import { MeasuredLine } from './measured-line';
import { byTime, type Plan } from './plan';
import { EndRow, LunchRow, type SightActions, SightRow } from './rows';

/** Shorter ways are within the rounding of a place onto the road. */
const LEAST_LEG_METERS = 15;
const MOST_NAMED_IN_PASSING = 2;

interface Halt {
  at: string;
  until: string;
  atMeters: number;
  row: JSX.Element;
}

/** The visits and the lunch of a day, and the way from each to the next. */
export function Timetable({ plan, ...actions }: SightActions & { plan: Plan }): JSX.Element {
  const { result, pins, isRest } = plan;
  const end = (at: string, atMeters: number, text: string): Halt => ({
    at,
    until: at,
    atMeters,
    row: <EndRow at={at} text={text} />,
  });
  const visits = pins.flatMap((pin): Halt[] =>
    pin.stop
      ? [
          {
            at: pin.at,
            until: pin.stop.departAt,
            atMeters: pin.stop.atMeters,
            row: <SightRow pin={pin} {...actions} />,
          },
        ]
      : [],
  );
  const lunchOf = (lunch: Break): Halt => {
    const isBefore = ({ at }: Halt): boolean => secondsBetween(at, lunch.startAt) > 0;
    const [before, after] = [visits.findLast(isBefore), visits.find((visit) => !isBefore(visit))];
    const atMeters = new MeasuredLine(result).locate(
      lunch.location,
      before?.atMeters ?? 0,
      after?.atMeters ?? result.distanceMeters,
    );
    return { at: lunch.startAt, until: lunch.endAt, atMeters, row: <LunchRow lunch={lunch} /> };
  };
  const halts = [
    end(result.departAt, 0, isRest ? 'Go on' : 'Set off'),
    ...[...result.breaks.map(lunchOf), ...visits].sort(byTime),
    end(result.arriveAt, result.distanceMeters, 'Arrive'),
  ];
  return (
    <ol class="itinerary" aria-label="Timetable">
      {halts.map((halt, index) => (
        <Fragment key={index}>
          {index > 0 && <Leg plan={plan} from={halts[index - 1]} to={halt} />}
          {halt.row}
        </Fragment>
      ))}
    </ol>
  );
}

function Leg({ plan, from, to }: { plan: Plan; from: Halt; to: Halt }): JSX.Element | null {
  const meters = to.atMeters - from.atMeters;
  if (meters < LEAST_LEG_METERS) return null;
  const passed = plan.pins
    .filter(({ stop, at }) => !stop && secondsBetween(from.until, at) >= 0 && secondsBetween(at, to.at) > 0)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_NAMED_IN_PASSING)
    .sort(byTime)
    .map(({ sight }) => nameOf(sight));
  return (
    <li class="leg">
      <span class="note">
        {clockDuration(Date.parse(from.until), Date.parse(to.at))}, {distance(meters)}
        {passed.length > 0 && `, past ${listed(passed)}`}
      </span>
    </li>
  );
}
