import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type AddressContent, readAddress } from './address';
import type { HistoryStep } from './trip';

/** Safari refuses more than a hundred changes of address in ten seconds, which a slider easily makes. */
const WRITE_PAUSE_MS = 120;

export interface Address extends AddressContent {
  go: (hash: string, step?: HistoryStep) => void;
}

/** The request is kept after the `#`, which browsers do not send, so no log learns where someone is. */
export function useAddress(): Address {
  const [hash, setHash] = useState(location.hash);
  const waiting = useRef<{ hash?: string; timer?: number }>({}).current;
  const forget = (): void => {
    clearTimeout(waiting.timer);
    waiting.hash = waiting.timer = undefined;
  };
  const write = (): void => {
    if (waiting.hash !== undefined) history.replaceState(null, '', waiting.hash);
    forget();
  };
  useEffect(() => {
    const follow = (): void => {
      forget();
      setHash(location.hash);
    };
    follow();
    addEventListener('popstate', follow);
    return () => {
      removeEventListener('popstate', follow);
      write();
    };
  }, []);

  const go = (next: string, step: HistoryStep = 'new'): void => {
    setHash(next);
    if (step === 'new') {
      write();
      if (next !== location.hash) history.pushState(null, '', next);
    } else if (waiting.timer === undefined) {
      history.replaceState(null, '', next);
      waiting.timer = setTimeout(write, WRITE_PAUSE_MS);
    } else waiting.hash = next;
  };
  return useMemo(() => ({ ...readAddress(hash), go }), [hash]);
}
