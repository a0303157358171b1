import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Failure } from '../failure';
import type { Plan } from '../route/plan';
import { CheckInButton } from '../traveller/check-in-button';
import type { CheckIns } from '../traveller/use-traveller';
import type { SightBook } from '../trip/sight-book';
import { hasRoomForStop, isSkipped, isStop, toggleSkip, toggleStop } from '../trip/stops';
import type { Sight, TripProps } from '../trip/trip';
import { useLoaded } from '../use-loaded';
import { kindName, nameOf } from '../wording';
import { SightFacts } from './sight-facts';
import type { MapEvents } from './trip-map';

interface Props extends TripProps, Pick<MapEvents, 'onMove'> {
  sight: Sight;
  sights: SightBook;
  plan?: Plan;
  checkIns?: CheckIns;
  onGoOn: (sight: Sight) => void;
  onClose: () => void;
}

/** Takes the keyboard's focus, and hands it back when it closes. Give it the sight's id as its key. */
export function SightCard({
  sight,
  sights,
  plan,
  trip,
  checkIns,
  onChange,
  onMove,
  onGoOn,
  onClose,
}: Props): JSX.Element {
  const details = useLoaded(() => sights.read(sight.id), [sights]);
  const card = useRef<HTMLElement>(null);
  const opener = useRef(document.activeElement as HTMLElement | null);
  useLayoutEffect(() => card.current?.focus({ preventScroll: true }), []);
  const close = (): void => {
    opener.current?.focus({ preventScroll: true });
    onClose();
  };

  const visit = plan?.result.stops.find(({ sightId }) => sightId === sight.id);
  const stopsHere = isStop(trip, sight.id);
  const isFull = !stopsHere && !hasRoomForStop(trip);
  const kind = details.value && kindName(details.value);
  return (
    <article
      ref={card}
      class="card"
      aria-label="Sight"
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <h2>{nameOf(details.value ?? sight)}</h2>
      <button class="quiet" aria-label="Close" onClick={close}>
        ✕
      </button>
      <p class="note">
        {kind && <b class="kind">{kind}</b>}
        {sight.types.filter((type) => type !== kind).join(', ')}
      </p>
      {details.value && (
        <SightFacts sight={details.value} date={(plan?.result ?? trip).departAt?.slice(0, 10) ?? ''} />
      )}
      <Failure {...details} />
      <div class="row">
        {!trip.underWay && (
          <button
            class="primary"
            disabled={isFull}
            onClick={() => onChange(toggleStop(trip, sight.id, visit))}
          >
            {stopsHere ? 'Remove stop' : isFull ? 'No more stops' : 'Add as a stop'}
          </button>
        )}
        <button onClick={() => onChange(toggleSkip(trip, sight.id))}>
          {isSkipped(trip, sight.id) ? 'Bring back' : 'Skip'}
        </button>
      </div>
      <div class="row lesser">
        <CheckInButton sight={sight} checkIns={checkIns} />
        {plan && (
          <button class="quiet" onClick={() => onGoOn(sight)}>
            I am here
          </button>
        )}
        <button class="quiet" onClick={() => onMove('origin', sight.location)}>
          Start here
        </button>
        <button class="quiet" onClick={() => onMove('destination', sight.location)}>
          End here
        </button>
      </div>
    </article>
  );
}
