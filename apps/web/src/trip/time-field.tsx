import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { HistoryStep } from './trip';
import { useGesture } from './use-gesture';

/** Without it, a browser waits for a year of six digits. */
const LAST_TIME = '9999-12-31T23:59';

interface Props {
  label: string;
  id?: string;
  type: 'time' | 'datetime-local';
  value: string;
  /** Without it, an empty field is one that is half typed, and is not reported. */
  isOptional?: boolean;
  onChange: (value: string, step: HistoryStep) => void;
}

export function TimeField({ label, value, isOptional, onChange, ...attributes }: Props): JSX.Element {
  const gesture = useGesture();
  const [isBlank, setIsBlank] = useState(false);
  return (
    <input
      {...attributes}
      aria-label={label}
      max={attributes.type === 'time' ? undefined : LAST_TIME}
      value={isBlank ? '' : value}
      onInput={({ currentTarget }) => {
        setIsBlank(currentTarget.value === '');
        if (currentTarget.value || isOptional) onChange(currentTarget.value, gesture.step());
      }}
      onBlur={() => {
        setIsBlank(false);
        gesture.end();
      }}
    />
  );
}
