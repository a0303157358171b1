import type { JSX } from 'preact';
import type { Service } from '../service';

export function KeyNote({ needsKey, may, onChangeKey }: Service): JSX.Element | null {
  if (!needsKey) return null;
  return (
    <p class="note key">
      {!may.nameUser
        ? 'This key cannot check in, or plan for a named traveller.'
        : !may.checkIn && 'This key cannot check in, or show what a traveller likes.'}
      <button type="button" class="quiet" onClick={onChangeKey}>
        Change key
      </button>
    </p>
  );
}
