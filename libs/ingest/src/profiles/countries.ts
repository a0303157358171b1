import { lookUp, type Tags } from '@byway/formats';
import { type Access, type Point, type Profile, PROFILES } from '@byway/network';
import { driveSide, iso1A2Code } from '@rapideditor/country-coder';
import { hasPavement } from './pavements';

const defaultFor = ({ byCountry }: Profile, tags: Tags): Profile['byCountry'][string] | undefined =>
  lookUp(byCountry, tags.get('highway')?.replace(/_link$/, ''));

export const dependsOnCountry = (tags: Tags): boolean =>
  Object.values(PROFILES).some((profile) => defaultFor(profile, tags));

export const countryAt = ({ lat, lon }: Point): string | undefined => iso1A2Code([lon, lat]) ?? undefined;

export const drivesOnLeftAt = ({ lat, lon }: Point): boolean => driveSide([lon, lat]) === 'left';

export function countryDefault(profile: Profile, tags: Tags, country = ''): Access | undefined {
  const known = defaultFor(profile, tags);
  // These say that it is no expressway.
  const isOrdinaryRoad = tags.get('motorroad') === 'no' || hasPavement(tags);
  if (known?.access === 'closed' && isOrdinaryRoad) return undefined;
  return known?.countries.split(' ').includes(country) ? known.access : undefined;
}
