import type { JSX } from 'preact';

interface Props<Value> {
  options: readonly Value[];
  chosen: Value[];
  onChange: (chosen: Value[]) => void;
}

/** Any number of a few words. One that was chosen elsewhere stays in sight, so that it can be taken back. */
export function Chips<Value extends string>({ options, chosen, onChange }: Props<Value>): JSX.Element {
  const toggle = (option: Value): void =>
    onChange(chosen.includes(option) ? chosen.filter((other) => other !== option) : [...chosen, option]);
  return (
    <div class="chips">
      {[...new Set([...options, ...chosen])].map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={chosen.includes(option)}
          onClick={() => toggle(option)}
        >
          {option}
        </button>
      ))}
    </div>
  );
}
