import type { Point } from '@byway/network';
import { feature, iso1A2Code } from '@rapideditor/country-coder';

export type HolidayKind = 'PH' | 'SH';

export interface Address {
  country_code: string;
  state: string;
}

const WEEKDAY = String.raw`(?:Mo|Tu|We|Th|Fr|Sa|Su|PH|SH)`;

const WEEKDAYS_FROM_1970 = ['Th', 'Fr', 'Sa', 'Su', 'Mo', 'Tu', 'We'];

/** Where the names of `opening_hours` are not the English ones. */
const STATES: Partial<Record<string, string>> = { RE: 'La Réunion', GF: 'Guyane' };
/** Hong Kong and Macao do not keep their country's holidays. */
const APART = ['HK', 'MO'];

/**
 * As `opening_hours` wants it. A territory whose holidays it does not know is a state of its country. The only other
 * states known are the nations of the United Kingdom.
 */
export function addressOf({ lat, lon }: Point, isKnown: (address: Address) => boolean): Address {
  const territory = iso1A2Code([lon, lat], { level: 'territory' }) ?? '';
  const country = iso1A2Code([lon, lat]) ?? territory;
  const name = feature([lon, lat], { level: 'territory' })?.properties.nameEn ?? '';
  const own = { country_code: territory.toLowerCase(), state: territory === 'GB' ? name : '' };
  if (territory === country || APART.includes(territory) || isKnown(own)) return own;
  // The library has no holidays for the United Kingdom as a whole.
  return {
    country_code: country.toLowerCase(),
    state: country === 'GB' ? 'England' : (STATES[territory] ?? name),
  };
}

export const namesHoliday = (text: string, kind: HolidayKind): boolean =>
  new RegExp(`\\b${kind}\\b`).test(text);

/** The same hours on a day that is no such holiday. */
export function onOrdinaryDays(text: string, kind: HolidayKind): string {
  const holiday = String.raw`\b${kind}\b(?:\s*[+-]\s*\d+\s*days?)?`;
  return (
    text
      .replace(new RegExp(String.raw`(?<=\b${WEEKDAY}|\])\s*,\s*${holiday}`, 'g'), '')
      .replace(new RegExp(String.raw`${holiday}\s*,\s*(?=${WEEKDAY}\b)`, 'g'), '')
      // What is left is a rule for the holiday alone. It moves to a year that is long over.
      .replace(new RegExp(String.raw`,(?=\s*${holiday})`, 'g'), ';')
      .replace(new RegExp(holiday, 'g'), '1999')
  );
}

/** The same hours on a day that is such a holiday. */
export function onHolidays(text: string, kind: HolidayKind): string {
  return text.replace(new RegExp(String.raw`\b${kind}\b(\s+(?=${WEEKDAY}\b))?`, 'g'), (_, beforeWeekday) =>
    beforeWeekday ? '' : 'Mo-Su',
  );
}

/** The same hours on one day, by a calendar of public holidays. The day before counts too, for hours past midnight. */
export function byCalendar(
  text: string,
  dayNumber: number,
  isHoliday: (dayNumber: number) => boolean,
): string {
  const holiday = new RegExp(String.raw`\bPH\b(?:\s*([+-])\s*(\d+)\s*days?)?(\s+(?=${WEEKDAY}\b))?`, 'g');
  const named = text.replace(
    holiday,
    (whole: string, sign?: string, days?: string, beforeWeekday?: string) => {
      const offsetDays = sign ? Number(`${sign}${days}`) : 0;
      if (beforeWeekday) return isHoliday(dayNumber - offsetDays) ? '' : whole;
      const matching = [dayNumber - 1, dayNumber].filter((day) => isHoliday(day - offsetDays));
      return matching.map((day) => WEEKDAYS_FROM_1970.at(day % 7)).join() || whole;
    },
  );
  return onOrdinaryDays(named, 'PH');
}
