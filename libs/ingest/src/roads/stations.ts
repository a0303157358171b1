import { between, metersBetween, type Point } from '@byway/network';

/** A point of a way. Nodes that the map lacks, and that cutting made up, have negative numbers. */
export interface Station extends Point {
  node: number;
}

/** A cut moves to a real node if that changes a piece's length by less than this share. */
const SHIFT_SHARE = 0.25;

export function lengthOf(line: readonly Point[]): number {
  let meters = 0;
  for (let i = 1; i < line.length; i++) meters += metersBetween(line[i - 1], line[i]);
  return meters;
}

/** Cuts a line at some distances along it, which ascend. */
export function cutAt(line: Station[], cutsMeters: readonly number[], makeUpNode: () => number): Station[][] {
  const pieces = [[line[0]]];
  let passedMeters = 0;
  for (let i = 1; i < line.length; i++) {
    const meters = metersBetween(line[i - 1], line[i]);
    for (const cutMeters of cutsMeters.slice(pieces.length - 1)) {
      if (cutMeters >= passedMeters + meters) break;
      const cut = {
        ...between(line[i - 1], line[i], (cutMeters - passedMeters) / meters),
        node: makeUpNode(),
      };
      pieces[pieces.length - 1].push(cut);
      pieces.push([cut]);
    }
    pieces[pieces.length - 1].push(line[i]);
    passedMeters += meters;
  }
  return pieces;
}

/** Cuts a line into the fewest pieces of about equal length that are not much over `longestMeters`. */
export function cutEvenly(line: Station[], longestMeters: number, makeUpNode: () => number): Station[][] {
  const meters = lengthOf(line);
  if (meters <= longestMeters) return [line];
  const count = Math.ceil(meters / longestMeters);
  const pieceMeters = meters / count;
  const along = [0];
  for (let i = 1; i < line.length; i++) along.push(along[i - 1] + metersBetween(line[i - 1], line[i]));

  const pieces: Station[][] = [];
  let start = line[0];
  let next = 1;
  for (let cut = 1; cut < count; cut++) {
    const cutMeters = cut * pieceMeters;
    let after = next;
    while (along[after] < cutMeters) after++;
    const nearest = along[after] - cutMeters < cutMeters - along[after - 1] ? after : after - 1;
    const isAtNode = Math.abs(along[nearest] - cutMeters) < SHIFT_SHARE * pieceMeters;
    const share = (cutMeters - along[after - 1]) / (along[after] - along[after - 1]);
    const end = isAtNode
      ? line[nearest]
      : { ...between(line[after - 1], line[after], share), node: makeUpNode() };
    pieces.push([start, ...line.slice(next, isAtNode ? nearest : after), end]);
    start = end;
    next = isAtNode ? nearest + 1 : after;
  }
  return [...pieces, [start, ...line.slice(next)]];
}
