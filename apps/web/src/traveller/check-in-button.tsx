import type { JSX } from 'preact';
import type { Sight } from '../trip/trip';
import { nameOf } from '../wording';
import type { CheckIns } from './use-traveller';

interface Props {
  sight: Sight;
  checkIns?: CheckIns;
  /** Where several are in view. */
  namesSight?: boolean;
}

/** A button that was truly disabled would drop the keyboard's focus. */
export function CheckInButton({ sight, checkIns, namesSight }: Props): JSX.Element | null {
  if (!checkIns) return null;
  const isMade = checkIns.has(sight);
  const text = isMade ? 'Checked in' : 'Check in';
  return (
    <button
      class="quiet"
      aria-label={namesSight ? `${text} at ${nameOf(sight)}` : undefined}
      aria-disabled={isMade}
      onClick={() => checkIns.make(sight)}
    >
      {text}
    </button>
  );
}
