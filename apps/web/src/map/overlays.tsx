import type { JSX } from 'preact';
import type { Plan } from '../route/plan';
import type { End } from '../trip/trip';
import { duration } from '../wording';
import type { Ground } from './style';

const AIMS = { origin: 'the start', destination: 'the destination', position: 'where you are' };

/** The style sheet picks the wording that fits the device. */
export function Hint({ next }: { next: End | 'position' }): JSX.Element {
  return (
    <p class="hint">
      <span class="by-mouse">Click</span>
      <span class="by-touch">Tap</span>
      <span class="by-keys">Pan with the arrow keys and press Enter</span> to set <b>{AIMS[next]}</b>
    </p>
  );
}

export function Legend({
  plan: { result, days, dayIndex, routes, hasComparison },
}: {
  plan: Plan;
}): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      <li>
        <i class="chosen" /> {days.length > 1 ? `Day ${dayIndex + 1}:` : 'Your route'}{' '}
        <b>{duration(result.durationSeconds)}</b>
      </li>
      {hasComparison && (
        <li>
          <i class="fastest" /> Fastest <b>{duration(result.fastest.durationSeconds)}</b>
        </li>
      )}
      {days.length > 1 && (
        <li>
          <i class="other-day" /> Other days
        </li>
      )}
      {routes.length > 1 && (
        <li class="minor">
          <i class="alternative" /> Other routes
        </li>
      )}
      {result.interests.length > 0 && (
        <li class="minor">
          <i class="pin liked" /> Your interests
        </li>
      )}
    </ul>
  );
}

export function Credits({ region, tiles }: Pick<Ground, 'region' | 'tiles'>): JSX.Element {
  const credits = new Set([region.attribution, tiles?.attribution].filter((text) => text !== undefined));
  return (
    <p class="credits">
      {[...credits].map((text) =>
        text.includes('OpenStreetMap') ? (
          <a key={text} href="https://www.openstreetmap.org/copyright" rel="noreferrer">
            {text}
          </a>
        ) : (
          <span key={text}>{text}</span>
        ),
      )}
      <a href="page/licenses.txt">MapLibre</a>
      <a href="docs">API</a>
    </p>
  );
}
