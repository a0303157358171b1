import { useEffect, useState } from 'preact/hooks';

export interface Loaded<Value> {
  /** Stays while the next one loads, so that the page does not flicker. */
  value?: Value;
  error?: Error;
  isLoading: boolean;
  reload: () => void;
}

/** Loads again whenever an input changes, and ignores any answer that a later question has overtaken. */
export function useLoaded<Value>(
  load: (signal: AbortSignal) => Promise<Value>,
  inputs: unknown[],
): Loaded<Value> {
  const [state, setState] = useState<Omit<Loaded<Value>, 'reload'>>({ isLoading: true });
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: Pick<Loaded<Value>, 'value' | 'error'>): void => {
      if (!controller.signal.aborted) setState({ ...outcome, isLoading: false });
    };
    setState(({ value }) => ({ value, isLoading: true }));
    load(controller.signal).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error: error as Error }),
    );
    return () => controller.abort();
  }, [...inputs, attempt]);
  return { ...state, reload: () => setAttempt((count) => count + 1) };
}

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resume) => setTimeout(resume, milliseconds));
