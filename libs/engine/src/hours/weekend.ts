import type { Point } from '@byway/network';
import { iso1A2Code } from '@rapideditor/country-coder';

/** Days of the week, from 1 for Monday to 7 for Sunday. */
export type Weekend = readonly number[];

interface WeekInfo {
  weekend: Weekend;
}

const byCountry = new Map<string, Weekend>();

/** That of the country, by Unicode's locale data. */
export function weekendAt({ lat, lon }: Point): Weekend {
  const country = iso1A2Code([lon, lat], { level: 'territory' }) ?? '001';
  let weekend = byCountry.get(country);
  if (!weekend) {
    // Node 20 has the property, and later versions have the method.
    const locale = new Intl.Locale(`und-${country}`) as { weekInfo?: WeekInfo; getWeekInfo?(): WeekInfo };
    weekend = (locale.getWeekInfo?.() ?? locale.weekInfo)?.weekend ?? [6, 7];
    byCountry.set(country, weekend);
  }
  return weekend;
}
