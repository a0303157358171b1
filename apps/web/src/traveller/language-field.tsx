import type { JSX } from 'preact';
import type { TripProps } from '../trip/trip';

/** Each has phrases for directions. A link may name any other. */
const LANGUAGES = 'ar da de en es fi fr he hu id it ja ko nl no pl pt ro ru sl sv tr uk vi zh-Hans'.split(
  ' ',
);

/** In that language, as its speakers will look for it. */
function languageName(tag: string): string {
  try {
    return new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

export function LanguageField({ trip: { language = '' }, onChange }: TripProps): JSX.Element {
  return (
    <details>
      <summary>{language ? `Language: ${languageName(language)}` : 'Language'}</summary>
      <select
        aria-label="Language"
        value={language}
        onChange={({ currentTarget }) => onChange({ language: currentTarget.value })}
      >
        {[...new Set(['', ...LANGUAGES, language])].map((tag) => (
          <option key={tag} value={tag}>
            {tag ? languageName(tag) : 'Local names, English directions'}
          </option>
        ))}
      </select>
    </details>
  );
}
