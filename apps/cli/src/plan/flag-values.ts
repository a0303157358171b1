import type { Point } from '@byway/network';
import { InvalidArgumentError } from 'commander';

export function parseNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

export function parsePoint(text: string): Point {
  const parts = text.split(',');
  if (parts.length !== 2) throw new InvalidArgumentError('Expected LAT,LON, such as 34.2610,108.9423.');
  return { lat: parseNumber(parts[0]), lon: parseNumber(parts[1]) };
}

export function parseMinutes(text: string): number {
  const match = /^(?:([\d.]+)h)?(?:([\d.]+)(?:m|min|$))?(?:([\d.]+)s)?$/i.exec(text.replaceAll(' ', ''));
  if (!match?.[0]) throw new InvalidArgumentError('Expected a time such as 40m, 2h or 1h30m.');
  const [, hours = '0', minutes = '0', seconds = '0'] = match;
  return parseNumber(hours) * 60 + parseNumber(minutes) + parseNumber(seconds) / 60;
}

export function parseList(text: string, earlier: string[] = []): string[] {
  const items = text.split(',').map((item) => item.trim());
  return [...earlier, ...items.filter((item) => item !== '')];
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError('Expected JSON.');
  }
}
