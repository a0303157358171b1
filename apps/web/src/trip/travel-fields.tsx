import type { RegionInfo } from '@byway/client';
import { PROFILES } from '@byway/network';
import type { JSX } from 'preact';
import { listed } from '../wording';
import { Chips } from './chips';
import { Choice } from './choice';
import { asLocalTime } from './local-time';
import { TimeField } from './time-field';
import { profileOf, type Trip, type TripProps } from './trip';
import { leavingNow } from './use-trip';

const ALTERNATIVES = 2;

export function TravelFields({ trip, region, onChange }: TripProps & { region: RegionInfo }): JSX.Element {
  const { avoid = [], departAt = '' } = trip;
  const profile = profileOf(trip);
  return (
    <div class="fields">
      <Choice
        label="Travel by"
        options={region.profiles.map((name) => [name, PROFILES[name].label])}
        value={trip.profile}
        onChoose={(name) => onChange({ profile: name })}
      />
      {profile?.takesMobility && (
        <Choice<Trip['mobility']>
          label="Mobility"
          options={[
            [undefined, 'Walking'],
            ['wheelchair', 'Wheelchair'],
            ['pram', 'Pram'],
          ]}
          value={trip.mobility}
          onChoose={(mobility) => onChange({ mobility })}
        />
      )}
      <div class="caption">
        <label for="departure">Departure</label>
        <span class="note">{region.timeZone} time</span>
      </div>
      <div class="row">
        <TimeField
          id="departure"
          label="Departure"
          type="datetime-local"
          value={asLocalTime(departAt, region.timeZone)}
          onChange={(time, step) => onChange({ departAt: time, leavesNow: false }, step)}
        />
        <button type="button" onClick={() => onChange(leavingNow(region.timeZone))}>
          Now
        </button>
      </div>
      <details>
        <summary>{avoid.length > 0 ? `Avoiding ${listed(avoid)}` : 'Avoid'}</summary>
        <Chips
          options={profile?.avoidable ?? []}
          chosen={avoid}
          onChange={(chosen) => onChange({ avoid: chosen })}
        />
      </details>
      <label class="tick">
        <input
          type="checkbox"
          checked={Boolean(trip.alternatives)}
          onChange={({ currentTarget }) =>
            onChange({ alternatives: currentTarget.checked ? ALTERNATIVES : undefined })
          }
        />
        Offer alternatives
      </label>
    </div>
  );
}
