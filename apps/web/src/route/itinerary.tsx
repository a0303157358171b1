import type { RouteResult } from '@byway/client';
import type { JSX } from 'preact';
import type { Sight } from '../trip/trip';
import { clock, distance, nameOf } from '../wording';

export interface SightActions {
  selected?: Sight;
  onSelect: (sight: Sight) => void;
  onCheckIn: (sight: Sight) => void;
}

export function Itinerary({
  result,
  selected,
  onSelect,
  onCheckIn,
}: SightActions & { result: RouteResult }): JSX.Element {
  const end = (time: string, text: string): JSX.Element => (
    <li>
      <time dateTime={time}>{clock(time)}</time>
      <span class="pin terminus" />
      <b>{text}</b>
    </li>
  );
  return (
    <ol class="itinerary" aria-label="Itinerary">
      {end(result.departAt, 'Set off')}
      {result.sights.map((sight, index) => (
        <li key={sight.id} aria-current={sight.id === selected?.id}>
          <time dateTime={sight.passAt}>{clock(sight.passAt)}</time>
          <span class={sight.matchesInterests ? 'pin liked' : 'pin'}>{index + 1}</span>
          <button class="sight" onClick={() => onSelect(sight)}>
            <b>{nameOf(sight)}</b>
            <small>
              {sight.open === false && <em>closed</em>}
              {sight.types.join(', ')}
              {sight.matchesInterests && <span class="unseen">; matches your interests</span>}
            </small>
          </button>
          <button class="quiet" aria-label={`Check in at ${nameOf(sight)}`} onClick={() => onCheckIn(sight)}>
            Check in
          </button>
        </li>
      ))}
      {end(result.arriveAt, 'Arrive')}
    </ol>
  );
}

export function Directions({ result: { steps = [] } }: { result: RouteResult }): JSX.Element {
  return (
    <ol class="directions" aria-label="Directions">
      {steps.map(({ instruction, meters }, index) => (
        <li key={index}>
          {instruction} <span class="note">{meters > 0 && distance(meters)}</span>
        </li>
      ))}
    </ol>
  );
}
