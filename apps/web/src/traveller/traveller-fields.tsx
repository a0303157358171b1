import type { Preferences } from '@byway/client';
import type { JSX } from 'preact';
import { Failure } from '../failure';
import type { Service } from '../service';
import { Chips } from '../trip/chips';
import { TextField } from '../trip/text-field';
import type { TripProps } from '../trip/trip';
import { counted, listed } from '../wording';
import { KeyNote } from './key-note';
import { LanguageField } from './language-field';
import { newUserId, type Traveller } from './use-traveller';

const WEIGHTS_SHOWN = 5;

interface Props extends TripProps {
  service: Service;
  types: string[];
  traveller: Traveller;
}

export function TravellerFields({ service, trip, types, traveller, onChange }: Props): JSX.Element {
  const { interests = [], dislikes = [] } = trip;
  const { preferences } = traveller;
  const become = (userId: string): undefined => {
    onChange({ userId, interests: undefined });
  };
  return (
    <div class="fields">
      <div class="caption">
        <span>Traveller</span>
        <span class="note">
          {preferences.value && `${counted(preferences.value.checkIns, 'check-in')} here`}
        </span>
      </div>
      {service.may.nameUser && (
        <div class="row">
          <TextField
            aria-label="Traveller"
            placeholder="A user's id"
            maxLength={200}
            value={trip.userId ?? ''}
            onEnter={become}
          />
          <button type="button" aria-label="New traveller" onClick={() => become(newUserId())}>
            New
          </button>
        </div>
      )}
      <Failure {...preferences} />
      {service.may.checkIn && <Weights preferences={preferences.value} isOverruled={interests.length > 0} />}
      <div>
        {types.length > 0 && (
          <>
            <details>
              <summary>
                {interests.length > 0 ? `Chosen instead: ${listed(interests)}` : 'Or choose interests'}
              </summary>
              <Chips
                options={types}
                chosen={interests}
                onChange={(chosen) => onChange({ interests: chosen, dislikes: without(dislikes, chosen) })}
              />
            </details>
            <details class="dislikes">
              <summary>{dislikes.length > 0 ? `Dislikes ${listed(dislikes)}` : 'Dislikes'}</summary>
              <Chips
                options={types}
                chosen={dislikes}
                onChange={(chosen) => onChange({ dislikes: chosen, interests: without(interests, chosen) })}
              />
            </details>
          </>
        )}
        <LanguageField trip={trip} onChange={onChange} />
      </div>
      <KeyNote {...service} />
    </div>
  );
}

const without = (types: string[], others: string[]): string[] =>
  types.filter((type) => !others.includes(type));

function Weights({
  preferences,
  isOverruled,
}: {
  preferences?: Preferences;
  isOverruled: boolean;
}): JSX.Element {
  if (!preferences?.interests.length) {
    return <p class="note">Check in at a sight, and Byway learns what this traveller likes.</p>;
  }
  const { interests, weights } = preferences;
  const others = Object.keys(weights)
    .filter((type) => !interests.includes(type) && weights[type] > 0)
    .sort((a, b) => weights[b] - weights[a]);
  return (
    <ul class="weights" aria-label="Learned interests">
      {[...interests, ...others].slice(0, WEIGHTS_SHOWN).map((type) => (
        <li key={type} class={interests.includes(type) && !isOverruled ? 'liked' : undefined}>
          <span>{type}</span>
          <i style={{ width: `${(100 * weights[type]) / weights[interests[0]]}%` }} />
          <span>{weights[type].toFixed(2)}</span>
        </li>
      ))}
    </ul>
  );
}
