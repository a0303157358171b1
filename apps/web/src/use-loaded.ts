import { useEffect, useMemo, useState } from 'preact/hooks';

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
  const [attempt, setAttempt] = useState(0);
  const question = useMemo(() => new AbortController(), [...inputs, attempt]);
  const [answer, setAnswer] = useState<{ to?: AbortController; value?: Value; error?: Error }>({});
  useEffect(() => {
    const settle = (outcome: typeof answer): void => {
      if (!question.signal.aborted) setAnswer({ ...outcome, to: question });
    };
    load(question.signal).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error: error as Error }),
    );
    return () => question.abort();
  }, [question]);

  const isLoading = answer.to !== question;
  const reload = (): void => setAttempt((count) => count + 1);
  return { value: answer.value, error: isLoading ? undefined : answer.error, isLoading, reload };
}
