import { lookUp } from '@byway/formats';
import { each } from '@byway/network';
import { Duration } from 'luxon';

export const KMH_PER_MPH = 1.609344;
const KMH_PER_KNOT = 1.852;
const METERS_PER_INCH = 0.0254;
/** In metres or tonnes. */
const UNITS = {
  ...each('m t', 1),
  ...each('mm kg', 0.001),
  ...each(`ft '`, 12 * METERS_PER_INCH),
  ...each('in "', METERS_PER_INCH),
  cm: 0.01,
  lbs: 0.000454,
  st: 0.907,
};

/** What a limit such as `DE:urban` means in most countries. The road's class caps it in any case. */
const NAMED_LIMITS_KMH = {
  none: 140,
  motorway: 120,
  nsl_dual: 112,
  trunk: 100,
  nsl_single: 96,
  national: 96,
  rural: 80,
  urban: 50,
  nsl_restricted: 48,
  bicycle_road: 30,
  living_street: 10,
  walk: 6,
};

/** Reads "50", "30 mph", "walk", "DE:zone30" and the like. A list gives its lowest. */
export function parseMaxspeed(value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  const limits = value
    .toLowerCase()
    .split(/[;|]/)
    .flatMap((part) => {
      const number = /^(?:([a-z]{2}):(?:zone:?)?)?(\d+(?:\.\d+)?) ?(mph|knots|km\/?h|kph)?$/.exec(
        part.trim(),
      );
      if (!number) return lookUp(NAMED_LIMITS_KMH, part.trim().split(':').at(-1)) ?? [];
      const [, country, amount, unit] = number;
      const scale =
        unit === 'mph' || /^(gb|uk|us)$/.test(country) ? KMH_PER_MPH : unit === 'knots' ? KMH_PER_KNOT : 1;
      return Number(amount) > 0 ? Number(amount) * scale : [];
    });
  return limits.length > 0 ? Math.min(...limits) : undefined;
}

/** Reads "1.8", "1,8 m", `6'6"`, "1500 kg" and the like as metres or tonnes. What sets no limit is infinite. */
export function parseSize(value = ''): number {
  if (value === '') return Infinity;
  const imperial = /^(\d+) ?(?:'|ft) ?(\d+) ?(?:"|in)$/.exec(value);
  if (imperial) return (12 * Number(imperial[1]) + Number(imperial[2])) * METERS_PER_INCH;
  const [, amount = '', unit] = /^(\d*[.,]?\d+) ?([a-z'"]*)$/.exec(value) ?? [];
  return Number(amount.replace(',', '.')) * (lookUp(UNITS, unit || 'm') ?? NaN) || Infinity;
}

/** Each size of an estimate, a range or a list, as in "~0.7", "60-90 cm" or "0.7;1.5". */
export const parseSizes = (value = ''): number[] => amountsIn(value).map(parseSize).filter(Number.isFinite);

/** The one unit at the end of a range or a list is that of all its numbers. */
function amountsIn(value: string): string[] {
  if (value === '') return [];
  const parts = value.replace(/[~<>≈]=?/g, '').split(/;|(?<=[\d%°m] ?)[-–]/);
  const unit = /[^\d]*$/.exec(value.trim())?.[0] ?? '';
  return parts.map((part) => part.trim().replace(/\d$/, (digit) => digit + unit));
}

/** Reads a ferry's `duration`: minutes, hh:mm, hh:mm:ss or ISO 8601. */
export function parseDurationSeconds(value = ''): number | undefined {
  const clock = /^(?:(\d+):)?(\d+)(?::(\d\d))?(?: ?min)?$/.exec(value.trim());
  const seconds = clock
    ? 3600 * Number(clock.at(1) ?? 0) + 60 * Number(clock[2]) + Number(clock.at(3) ?? 0)
    : Duration.fromISO(value).as('seconds');
  return seconds > 0 && seconds < Infinity ? seconds : undefined;
}

/**
 * Reads "25%", "-8", "10°" or "1:12" as the rise for each metre along the way. A range or a list gives its steepest.
 * "up" and the like give no slope.
 */
export function parseIncline(value = ''): number | undefined {
  const slopes = amountsIn(value.replace('−', '-')).flatMap((part) => {
    const ratio = /^(-?1) ?(?::|in) ?([1-9]\d*)$/.exec(part);
    if (ratio) return Number(ratio[1]) / Number(ratio[2]);
    const match = /^([+-]?\d+(?:[.,]\d+)?) ?(?:%|(°|deg(?:rees)?))?$/.exec(part);
    if (!match) return [];
    const amount = Number(match[1].replace(',', '.'));
    return match[2] ? Math.tan((amount * Math.PI) / 180) : amount / 100;
  });
  return slopes.sort((a, b) => Math.abs(b) - Math.abs(a)).at(0);
}
