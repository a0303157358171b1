import { clock, counted, duration } from '../wording';
import type { Plan } from './plan';

/** What the time bought. */
export function verdict({ result, isDay, isLoop, isRest }: Plan): string {
  const { fastest, scenicScore, durationSeconds, sights, stops } = result;
  if (isRest) {
    const left = isDay ? `${counted(stops.length, 'visit')} to go` : `${duration(durationSeconds)} to go`;
    return `${left}, until ${clock(result.arriveAt)}`;
  }
  if (isDay) {
    return stops.length === 0
      ? 'No visit fits this time and these opening hours'
      : `${counted(stops.length, 'visit')} in ${duration(durationSeconds)}`;
  }
  if (isLoop) {
    return durationSeconds === 0
      ? 'No loop from here fits the time'
      : `A loop of ${duration(durationSeconds)}${sights.length > 0 ? ` past ${counted(sights.length, 'sight')}` : ''}`;
  }
  if (scenicScore <= fastest.scenicScore) {
    return result.objective === 'fastest'
      ? 'The fastest route'
      : 'The fastest route: no detour would show more';
  }
  const extra = duration(Math.max(1, durationSeconds - fastest.durationSeconds));
  if (fastest.scenicScore === 0) {
    return `${extra} more buys ${sights.length > 0 ? counted(sights.length, 'sight') : 'some scenery'}, instead of none`;
  }
  const ratio = scenicScore / fastest.scenicScore;
  const gain =
    ratio < 2 ? `${Math.ceil(100 * (ratio - 1))}% more scenery` : `${ratio.toFixed(1)} times the scenery`;
  return `${extra} more buys ${gain}`;
}
