import { useRef } from 'preact/hooks';
import type { HistoryStep } from './trip';

/** For a control that reports many values on the way to the one that is meant. */
export function useGesture(): { step: () => HistoryStep; end: () => void } {
  const hasBegun = useRef(false);
  return {
    step() {
      const step = hasBegun.current ? 'same' : 'new';
      hasBegun.current = true;
      return step;
    },
    end() {
      hasBegun.current = false;
    },
  };
}
