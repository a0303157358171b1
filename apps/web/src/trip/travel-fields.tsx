import type { RegionInfo } from '@byway/client';
import { DEFAULT_PROFILE, PROFILES } from '@byway/network';
import type { JSX } from 'preact';
import { listed } from '../wording';
import { Chips } from './chips';
import { Choice } from './choice';
import type { TripProps } from './trip';

const ALTERNATIVES = 2;

export function TravelFields({ trip, region, onChange }: TripProps & { region: RegionInfo }): JSX.Element {
  const { avoid = [], profile = DEFAULT_PROFILE } = trip;
  // What was chosen for another profile stays in sight, so that it can be taken back.
  const avoidable = [
    ...new Set([...(Object.hasOwn(PROFILES, profile) ? PROFILES[profile].avoidable : []), ...avoid]),
  ];
  return (
    <div class="fields">
      <Choice
        label="Travel by"
        options={region.profiles.map((profile) => [profile, PROFILES[profile].label])}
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
      <details>
        <summary>{avoid.length > 0 ? `Avoiding ${listed(avoid)}` : 'Avoid'}</summary>
        <Chips options={avoidable} chosen={avoid} onChange={(chosen) => onChange({ avoid: chosen })} />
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
