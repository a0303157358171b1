import type { JSX } from 'preact';
import { Choice } from './choice';
import { PlaceField } from './place-field';
import type { SightBook } from './sight-book';
import type { End, Trip } from './trip';
import type { Ends } from './use-ends';

interface Props {
  trip: Trip;
  sights: SightBook;
  ends: Ends;
}

export function EndFields({ trip, sights, ends }: Props): JSX.Element {
  const field = (end: End, letter: string, label: string): JSX.Element => (
    <div class={end === ends.next ? 'end next' : 'end'}>
      <span class={`pin ${end}`} aria-hidden>
        {letter}
      </span>
      <PlaceField
        label={label}
        point={trip[end]}
        sights={sights}
        onFocus={() => ends.aimAt(end)}
        onChoose={(point) => ends.move(end, point)}
      />
    </div>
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
    </div>
  );
}
