import type { InputHTMLAttributes, JSX } from 'preact';
import { useState } from 'preact/hooks';

type Props = Pick<InputHTMLAttributes, 'aria-label' | 'inputMode' | 'maxLength' | 'placeholder'> & {
  value: string;
  /** Returns what is wrong with the text, if it will not do. */
  onEnter: (text: string) => string | undefined;
};

/** Reports its text when that is complete, and keeps what is being typed however often the page redraws. */
export function TextField({ value, onEnter, ...attributes }: Props): JSX.Element {
  const [draft, setDraft] = useState<{ text: string; inPlaceOf: string }>();
  const enter = (input: HTMLInputElement): void => {
    input.setCustomValidity(onEnter(input.value.trim()) ?? '');
    if (input.reportValidity()) setDraft(undefined);
  };
  return (
    <input
      {...attributes}
      autocomplete="off"
      spellcheck={false}
      value={draft?.inPlaceOf === value ? draft.text : value}
      onInput={({ currentTarget }) => setDraft({ text: currentTarget.value, inPlaceOf: value })}
      onChange={({ currentTarget }) => enter(currentTarget)}
    />
  );
}
