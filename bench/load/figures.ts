export const heading = (name: string): void => console.log(`\n${name}`);

export function figure(label: string, value: number, unit = '', target?: string): void {
  const number = value.toLocaleString('en', {
    maximumFractionDigits: Math.abs(value) < 10 ? 2 : Math.abs(value) < 100 ? 1 : 0,
  });
  console.log(
    `  ${label.padEnd(58)}${number.padStart(10)} ${unit.padEnd(6)}${target ? ` target: ${target}` : ''}`.trimEnd(),
  );
}

/** By nearest rank. */
export function percentile(samples: number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * samples.length) - 1)] ?? NaN;
}

export const median = (samples: number[]): number => percentile(samples, 0.5);

export const secondsSince = (startedMs: number): number => (performance.now() - startedMs) / 1000;

/** Runs loops side by side, each repeating its step until the time is up. */
export async function repeatFor(seconds: number, loops: number, step: () => Promise<unknown>): Promise<void> {
  const startedMs = performance.now();
  await sideBySide(loops, async () => {
    while (secondsSince(startedMs) < seconds) await step();
  });
}

export async function sideBySide(count: number, work: (index: number) => Promise<unknown>): Promise<void> {
  await Promise.all(Array.from({ length: count }, (_, index) => work(index)));
}
