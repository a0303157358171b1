import type { Point } from '@byway/network';
import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { Choice } from './choice';
import { TextField } from './text-field';
import { type End, formatPoint, parsePoint, type Sight, type TripProps } from './trip';

interface Props extends TripProps {
  sights: Sight[];
  /** The end that a click on the map sets. */
  nextEnd: End;
  onNextEnd: (end: End) => void;
}

const SAME_PLACE_DEGREES = 1e-6;

export function EndFields({ trip, sights, nextEnd, onNextEnd, onChange }: Props): JSX.Element {
  const lastDestination = useRef(trip.destination);
  lastDestination.current = trip.destination ?? lastDestination.current;
  const isLoop = !trip.destination && nextEnd === 'origin';
  const chooseShape = (loop: boolean): void => {
    onChange({ destination: loop ? undefined : lastDestination.current });
    onNextEnd(loop || lastDestination.current ? 'origin' : 'destination');
  };

  const suggestions = useMemo(
    () => [...new Set(sights.map(({ name }) => name))].map((name) => <option key={name} value={name} />),
    [sights],
  );
  const field = (end: End, letter: string, label: string): JSX.Element => (
    <label class={end === nextEnd ? 'end next' : 'end'}>
      <span class={`pin ${end}`} aria-hidden>
        {letter}
      </span>
      <TextField
        aria-label={label}
        list="sight-names"
        placeholder="A sight, or latitude, longitude"
        value={describe(trip[end], sights)}
        onFocus={({ currentTarget }) => {
          currentTarget.select();
          onNextEnd(end);
        }}
        onEnter={(text) => {
          const point = parsePoint(text) ?? find(text, sights)?.location;
          if (!point) return "Give a sight's name, or a latitude and a longitude.";
          onChange({ [end]: point });
          onNextEnd('origin');
          return undefined;
        }}
      />
    </label>
  );

  return (
    <div class="fields">
      <Choice
        label="Kind of trip"
        options={[
          [false, 'A to B'],
          [true, 'Loop'],
        ]}
        value={isLoop}
        onChoose={chooseShape}
      />
      {field('origin', 'A', 'Start')}
      {!isLoop && field('destination', 'B', 'Destination')}
      <datalist id="sight-names">{suggestions}</datalist>
    </div>
  );
}

function find(text: string, sights: Sight[]): Sight | undefined {
  return sights.find(({ name }) => name && name.toLowerCase() === text.toLowerCase());
}

function describe(point: Point | undefined, sights: Sight[]): string {
  if (!point) return '';
  const isHere = ({ name, location }: Sight): boolean =>
    name !== '' && Math.hypot(location.lat - point.lat, location.lon - point.lon) < SAME_PLACE_DEGREES;
  return sights.find(isHere)?.name ?? formatPoint(point, ', ');
}
