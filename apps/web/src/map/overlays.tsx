import type { RouteResult } from '@byway/client';
import type { JSX } from 'preact';
import { isLoop } from '../route/comparison';
import type { End, Sight } from '../trip/trip';
import { duration, nameOf } from '../wording';
import type { Ground, MapEvents } from './trip-map';

/** The style sheet picks the wording that fits the device. */
export function Hint({ next }: { next: End }): JSX.Element {
  return (
    <p class="hint">
      <span class="by-mouse">Click</span>
      <span class="by-touch">Tap</span>
      <span class="by-keys">Pan with the arrow keys and press Enter</span> to set the{' '}
      <b>{next === 'origin' ? 'start' : 'destination'}</b>
    </p>
  );
}

export function Legend({ result }: { result: RouteResult }): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      <li>
        <i class="chosen" /> Your route <b>{duration(result.durationSeconds)}</b>
      </li>
      {!isLoop(result) && (
        <li>
          <i class="fastest" /> Fastest <b>{duration(result.fastest.durationSeconds)}</b>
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
      <a href="page/licenses.txt">Leaflet</a>
      <a href="docs">API</a>
    </p>
  );
}

interface CardProps extends Pick<MapEvents, 'onMove'> {
  sight: Sight;
  onCheckIn: (sight: Sight) => void;
  onClose: () => void;
}

export function SightCard({ sight, onCheckIn, onMove, onClose }: CardProps): JSX.Element {
  return (
    <article class="card" aria-label="Sight">
      <h2>{nameOf(sight)}</h2>
      <button class="quiet" aria-label="Close" onClick={onClose}>
        ✕
      </button>
      <p class="note">{sight.types.join(', ')}</p>
      <div class="row">
        <button class="primary" onClick={() => onCheckIn(sight)}>
          Check in
        </button>
        <button onClick={() => onMove('origin', sight.location)}>Start here</button>
        <button onClick={() => onMove('destination', sight.location)}>End here</button>
      </div>
    </article>
  );
}
