import type { Break, LandscapeStretch, Reason, VisitedStop } from '@byway/contracts';
import type { JSX } from 'preact';
import { CheckInButton } from '../traveller/check-in-button';
import type { CheckIns } from '../traveller/use-traveller';
import type { Sight } from '../trip/trip';
import { clock, clockDuration, distance, nameOf } from '../wording';
import { describeStretch, LANDSCAPES } from './landscapes';
import { type Pin, pinClass } from './plan';

export interface SightActions {
  selected?: Sight;
  onSelect: (sight: Sight) => void;
  checkIns?: CheckIns;
}

const REASONS: Record<Reason, string> = {
  interest: 'suits your interests',
  famous: 'well known',
  promoted: 'recommended',
  wished: 'on your wishlist',
  on_the_way: 'on the way',
};

const Time = ({ at }: { at: string }): JSX.Element => <time dateTime={at}>{clock(at)}</time>;

export const EndRow = ({ at, text }: { at: string; text: string }): JSX.Element => (
  <li>
    <Time at={at} />
    <span class="pin terminus" />
    <b>{text}</b>
  </li>
);

export const LunchRow = ({ lunch: { startAt, endAt } }: { lunch: Break }): JSX.Element => (
  <li class="break">
    <span class="times">
      <Time at={startAt} />
      <Time at={endAt} />
    </span>
    <span class="pin large lunch" />
    <span>
      <b>Lunch</b> <small>{clockDuration(Date.parse(startAt), Date.parse(endAt))}</small>
    </span>
  </li>
);

export const StretchRow = ({ stretch }: { stretch: LandscapeStretch }): JSX.Element => (
  <li class="stretch">
    <Time at={stretch.passAt} />
    <i class={`swatch ${LANDSCAPES[stretch.type].family}`} />
    <span>{describeStretch(stretch)}</span>
    <span class="note">{distance(stretch.meters)}</span>
  </li>
);

/** A sight with no label is one of the lesser ones. */
export function SightRow({ pin, selected, onSelect, checkIns }: SightActions & { pin: Pin }): JSX.Element {
  const { sight, at, label, stop, passed, bookedAt } = pin;
  const why = stop?.reasons?.map((reason) => REASONS[reason]) ?? sight.types;
  return (
    <li class={label ? undefined : 'lesser'} aria-current={sight.id === selected?.id}>
      <span class="times">
        <Time at={at} />
        {stop && clock(stop.departAt) !== clock(at) && <Time at={stop.departAt} />}
      </span>
      <span class={pinClass(pin)}>{label}</span>
      <button class="sight" onClick={() => onSelect(sight)}>
        <b>{nameOf(sight)}</b>
        <small>
          {(stop ?? passed)?.open === false && <em>closed</em>}
          {bookedAt && <mark>booked for {clock(bookedAt)}</mark>}
          {[stop && describeStay(stop, bookedAt !== undefined), why.join(', ')].filter(Boolean).join(' · ')}
          {passed?.matchesInterests && <span class="unseen">; matches your interests</span>}
        </small>
      </button>
      <CheckInButton sight={sight} checkIns={checkIns} namesSight />
    </li>
  );
}

function describeStay({ arriveAt, departAt, waitSeconds }: VisitedStop, isBooked: boolean): string {
  const [arriveMs, departMs] = [arriveAt, departAt].map(Date.parse);
  const beginMs = arriveMs + 1000 * waitSeconds;
  const stay = departMs > beginMs ? clockDuration(beginMs, departMs) : 'your stop';
  return waitSeconds >= 60
    ? `${isBooked ? 'wait' : 'opens in'} ${clockDuration(arriveMs, beginMs)}, then ${stay}`
    : stay;
}
