import type { Point } from '@byway/network';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Choice } from './choice';
import { TextField } from './text-field';
import { type End, formatPoint, parsePoint, type Sight, type Trip } from './trip';
import type { Ends } from './use-ends';

interface Props {
  trip: Trip;
  sights: Sight[];
  ends: Ends;
}

const SAME_PLACE_DEGREES = 1e-6;

export function EndFields({ trip, sights, ends }: Props): JSX.Element {
  const suggestions = useMemo(
    () => [...new Set(sights.map(({ name }) => name))].map((name) => <option key={name} value={name} />),
    [sights],
  );
  const field = (end: End, letter: string, label: string): JSX.Element => (
    <label class={end === ends.next ? 'end next' : 'end'}>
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
          ends.aimAt(end);
        }}
        onEnter={(text) => {
          const point = parsePoint(text) ?? find(text, sights)?.location;
          if (!point) return "Give a sight's name, or a latitude and a longitude.";
          ends.move(end, point);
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
        value={ends.isLoop}
        onChoose={ends.chooseLoop}
      />
      {field('origin', 'A', 'Start')}
      {!ends.isLoop && field('destination', 'B', 'Destination')}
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
