import type { SightInfo } from '@byway/client';
import type { Point } from '@byway/network';
import type { JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { pause } from '../pause';
import { Failure } from '../failure';
import { useLoaded } from '../use-loaded';
import { kindName, nameOf } from '../wording';
import type { SightBook } from './sight-book';
import { parsePoint } from './trip';

const TYPING_PAUSE_MS = 150;

interface Props {
  label: string;
  point?: Point;
  sights: SightBook;
  onChoose: (point: Point) => void;
  onFocus?: () => void;
}

/** A combobox over the gateway's search. Enter takes the marked match, even before that has come. */
export function PlaceField({ label, point, sights, onChoose, onFocus }: Props): JSX.Element {
  const listId = useId();
  const [draft, setDraft] = useState<{ text: string; marked: number; isEntered?: boolean }>();
  const typedPoint = parsePoint(draft?.text ?? '');
  const words = typedPoint ? '' : (draft?.text.trim() ?? '');
  const search = useLoaded(
    async (signal) => {
      if (!words) return undefined;
      await pause(TYPING_PAUSE_MS);
      signal.throwIfAborted();
      return sights.search(words);
    },
    [words],
  );
  const matches = (words && search.value) || [];
  const marked = matches.at(Math.min(draft?.marked ?? 0, matches.length - 1));

  const settle = (chosen?: Point): void => {
    setDraft(undefined);
    if (chosen) onChoose(chosen);
  };
  const choose = (sight: SightInfo): void => {
    sights.meet([sight]);
    settle(sight.location);
  };
  useEffect(() => {
    if (draft?.isEntered && !search.isLoading && marked) choose(marked);
  }, [draft, search.isLoading]);

  const popup = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!words) return;
    for (const part of [popup.current, popup.current?.querySelector('[aria-selected=true]')])
      part?.scrollIntoView({ block: 'nearest' });
  }, [search.value, marked]);

  const press = (event: KeyboardEvent): void => {
    if (!draft || event.isComposing) return;
    const down = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (down) setDraft({ ...draft, marked: (draft.marked + down + matches.length) % matches.length || 0 });
    else if (event.key === 'Escape') settle();
    else if (event.key !== 'Enter') return;
    else if (!words) settle(typedPoint);
    else {
      if (search.error) search.reload();
      setDraft({ ...draft, isEntered: true });
    }
    event.preventDefault();
  };
  const leave = (): void => {
    if (draft?.isEntered && search.isLoading) return;
    const named = matches.find(({ name }) => name.toLowerCase() === words.toLowerCase());
    if (named) choose(named);
    else settle(typedPoint);
  };
  const optionId = (sight: SightInfo): string => `${listId}-${matches.indexOf(sight)}`;
  return (
    <div class="place">
      <input
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-controls={listId}
        aria-expanded={matches.length > 0}
        aria-activedescendant={marked && optionId(marked)}
        placeholder="A sight, or latitude, longitude"
        autocomplete="off"
        spellcheck={false}
        maxLength={200}
        value={draft?.text ?? (point ? sights.describe(point) : '')}
        onFocus={({ currentTarget }) => {
          currentTarget.select();
          onFocus?.();
        }}
        onInput={({ currentTarget }) => setDraft({ text: currentTarget.value, marked: 0 })}
        onKeyDown={press}
        onBlur={leave}
      />
      {/* A press on it must not take the focus, which would close it. */}
      <div
        ref={popup}
        class="matches"
        tabIndex={-1}
        hidden={!words}
        onMouseDown={(event) => event.preventDefault()}
      >
        <ul id={listId} role="listbox" aria-label="Matches">
          {matches.map((sight) => (
            <li
              key={sight.id}
              id={optionId(sight)}
              role="option"
              aria-selected={sight === marked}
              onClick={() => choose(sight)}
            >
              {nameOf(sight)} <span class="note">{kindName(sight)}</span>
            </li>
          ))}
        </ul>
        <Failure {...search} />
        {words && !search.error && matches.length === 0 && (
          <p class="note" role="status">
            {search.isLoading ? 'Searching…' : 'No sight has such a name. Try fewer words, or click the map.'}
          </p>
        )}
      </div>
    </div>
  );
}
