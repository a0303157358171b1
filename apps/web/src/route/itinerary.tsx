import type { RouteResult } from '@byway/client';
import type { JSX } from 'preact';
import { distance } from '../wording';
import { byTime, type Pin, type Plan } from './plan';
import { EndRow, type SightActions, SightRow, StretchRow } from './rows';

const BEST_STRETCHES = 5;
const LEAST_STRETCH_METERS = 150;

interface Props extends SightActions {
  plan: Plan;
  /** Otherwise only the pins and the best stretches. */
  showsAll: boolean;
}

export function Itinerary({ plan: { result, pins }, showsAll, ...actions }: Props): JSX.Element {
  const lesser = result.sights
    .filter(({ id }) => showsAll && !pins.some(({ sight }) => sight.id === id))
    .map((sight): Pin => ({ sight, at: sight.passAt, label: '', rank: Infinity, passed: sight }));
  const stretches = showsAll
    ? result.landscape
    : result.landscape
        .filter(({ meters }) => meters >= LEAST_STRETCH_METERS)
        .sort((a, b) => b.score - a.score)
        .slice(0, BEST_STRETCHES);
  const rows = [
    ...[...pins, ...lesser].map((pin) => ({
      at: pin.at,
      row: <SightRow key={pin.sight.id} pin={pin} {...actions} />,
    })),
    ...stretches.map((stretch) => ({
      at: stretch.passAt,
      row: <StretchRow key={stretch.startMeters} stretch={stretch} />,
    })),
  ];
  return (
    <ol class="itinerary" aria-label="Itinerary">
      <EndRow at={result.departAt} text="Set off" />
      {rows.sort(byTime).map(({ row }) => row)}
      <EndRow at={result.arriveAt} text="Arrive" />
    </ol>
  );
}

export function Directions({ result: { steps = [], language } }: { result: RouteResult }): JSX.Element {
  return (
    <ol class="directions" aria-label="Directions" lang={language} dir="auto">
      {steps.map(({ instruction, meters }, index) => (
        <li key={index}>
          {instruction} <span class="note">{meters > 0 && distance(meters)}</span>
        </li>
      ))}
    </ol>
  );
}
