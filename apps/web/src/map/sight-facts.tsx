import type { SightInfo } from '@byway/client';
import { KINDS } from '@byway/scenery';
import type { JSX } from 'preact';
import { duration } from '../wording';
import { linksOf } from './sight-links';

const CLOSURES_SHOWN = 3;
const ACCESS = { yes: 'Accessible', limited: 'Partly accessible', no: 'Not accessible' };

/** `date` is that of the trip, before which closures no longer matter. */
export function SightFacts({ sight, date }: { sight: SightInfo; date: string }): JSX.Element {
  const { kind = 'other', openingHours, visitMinutes, closedOn = [], wheelchair } = sight;
  const { hours: usualHours, minutes } = KINDS[kind];
  const closures = closedOn.filter((closed) => closed >= date).sort();
  const links = linksOf(sight);
  const facts: [name: string, text?: string][] = [
    [
      'Hours',
      openingHours?.replace(/\s*;\s*/g, '\n') ??
        (usualHours ? `Not known; presumed ${usualHours}` : 'Not known; presumed always open'),
    ],
    ['Closed on', closures.slice(0, CLOSURES_SHOWN).join(', ')],
    [
      'Usual stay',
      (visitMinutes === undefined ? minutes : [visitMinutes]).map((it) => duration(60 * it)).join(' to '),
    ],
    ['Wheelchair', wheelchair && ACCESS[wheelchair]],
    ...links.filter(({ href }) => !href).map(({ label, text }): [string, string] => [label, text]),
  ];
  return (
    <>
      <dl class="facts">
        {facts.map(
          ([name, text]) =>
            text && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{text}</dd>
              </div>
            ),
        )}
      </dl>
      <p class="links">
        {links.map(
          ({ label, href }) =>
            href && (
              <a key={label} href={href} title={href} target="_blank" rel="noopener noreferrer">
                {label}
              </a>
            ),
        )}
      </p>
    </>
  );
}
