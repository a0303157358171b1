import { Solar } from 'lunar-typescript';

/** As month-day: New Year, Labour Day and National Day; then the Spring, Dragon Boat and Mid-Autumn Festivals. */
const SOLAR_DAYS = ['1-1', '5-1', '5-2', '10-1', '10-2', '10-3'];
const LUNAR_DAYS = ['1-1', '1-2', '1-3', '5-5', '8-15'];

/**
 * Whether all of China has a day off by law, given the days since 1970. The list in `opening_hours` lacks the lunar
 * festivals, and has days that are off only for children, the young or women.
 */
export function isHolidayInChina(dayNumber: number): boolean {
  const solar = Solar.fromYmd(1970, 1, 1).next(dayNumber);
  const [lunar, morrow] = [solar.getLunar(), solar.next(1).getLunar()];
  return (
    SOLAR_DAYS.includes(`${solar.getMonth()}-${solar.getDay()}`) ||
    LUNAR_DAYS.includes(`${lunar.getMonth()}-${lunar.getDay()}`) ||
    (morrow.getMonth() === 1 && morrow.getDay() === 1) ||
    lunar.getJieQi() === '清明'
  );
}
