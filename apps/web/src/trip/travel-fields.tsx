import type { RegionInfo } from '@byway/client';
import type { Profile } from '@byway/network';
import type { JSX } from 'preact';
import { Choice } from './choice';
import type { TripProps } from './trip';

const PROFILE_NAMES: Record<Profile, string> = { car: 'Car', bike: 'Bike', foot: 'On foot' };

export function TravelFields({ trip, region, onChange }: TripProps & { region: RegionInfo }): JSX.Element {
  return (
    <div class="fields">
      <Choice
        label="Travel by"
        options={region.profiles.map((profile) => [profile, PROFILE_NAMES[profile]])}
        value={trip.profile}
        onChoose={(profile) => onChange({ profile })}
      />
      <div class="caption">
        <label for="departure">Departure</label>
        <span class="note">{trip.departAt ? `${region.timeZone} time` : 'now, unless you set one'}</span>
      </div>
      <div class="row">
        <input
          id="departure"
          type="datetime-local"
          value={trip.departAt ?? ''}
          onInput={({ currentTarget }) => onChange({ departAt: currentTarget.value })}
        />
        {trip.departAt && (
          <button type="button" onClick={() => onChange({ departAt: undefined })}>
            Now
          </button>
        )}
      </div>
    </div>
  );
}
