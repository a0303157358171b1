import type { LeftOut as LeftOutSight } from '@byway/contracts';
import type { JSX } from 'preact';
import type { SightBook } from '../trip/sight-book';
import { listed } from '../wording';

const REASONS: Record<LeftOutSight['reason'], string> = {
  no_time: 'No time is left for',
  closed: 'Closed by then:',
  unreachable: 'No way leads to',
  skipped: 'Skipped:',
  unknown: 'No longer on the map:',
};

/** What the rest of a day has lost. */
export function LeftOut({ leftOut, sights }: { leftOut: LeftOutSight[]; sights: SightBook }): JSX.Element {
  return (
    <>
      {Object.entries(REASONS).map(([reason, words]) => {
        const names = leftOut
          .filter((it) => it.reason === reason)
          .map(({ sightId }) => sights.nameOf(sightId));
        return (
          names.length > 0 && (
            <p key={reason} class="left-out">
              {words} {listed(names)}.
            </p>
          )
        );
      })}
    </>
  );
}
