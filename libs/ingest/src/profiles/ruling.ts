import type { Access, Clause, Closure } from '@byway/network';
import { type Cases, timesOf } from './conditions';

export type UnplacedClosure = Omit<Closure, 'near'>;

/** What some tags allow: at best, and at which times less. */
export interface Ruling {
  access: Access;
  closures: UnplacedClosure[];
}

const STRICTNESS: Access[] = ['open', 'ends', 'closed'];
export const OPEN: Ruling = { access: 'open', closures: [] };
export const CLOSED: Ruling = { access: 'closed', closures: [] };

export const stricter = (a: Access, b: Access): Access =>
  STRICTNESS.indexOf(a) > STRICTNESS.indexOf(b) ? a : b;

export function rulingOf(cases: Cases<Access>): Ruling {
  const closed = closedAt(timesOf(cases, (access) => access === 'closed'));
  if (!cases.some(({ value }) => value === 'ends')) return closed;
  return allOf(
    closed,
    closedAt(
      timesOf(cases, (access) => access !== 'open'),
      'ends',
    ),
  );
}

export function closedAt(times: boolean | Clause[], effect: 'closed' | 'ends' = 'closed'): Ruling {
  if (typeof times === 'boolean') return times ? { access: effect, closures: [] } : OPEN;
  return { access: 'open', closures: [{ clauses: times, effect }] };
}

/** What is left when each of some rulings holds. */
export function allOf(...rulings: Ruling[]): Ruling {
  const access = rulings.map((ruling) => ruling.access).reduce(stricter);
  if (access === 'closed') return CLOSED;
  const closures = rulings.flatMap((ruling) => ruling.closures);
  return { access, closures: closures.filter(({ effect }) => effect !== access) };
}
