import type { JSX } from 'preact';

interface Props<Value> {
  label: string;
  options: [value: Value, text: string][];
  value: Value | undefined;
  onChoose: (value: Value) => void;
}

/** Radio buttons that look like a row of tabs. */
export function Choice<Value>({ label, options, value, onChoose }: Props<Value>): JSX.Element {
  return (
    <div class="choice" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={text}>
          <input type="radio" name={label} checked={option === value} onChange={() => onChoose(option)} />
          {text}
        </label>
      ))}
    </div>
  );
}
