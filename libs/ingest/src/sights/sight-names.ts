import { isNoValue, objectOf, parseLiteral, type Row, scalarText } from '@byway/formats';

const NAME_KEYS = ['text', 'primary', 'value', 'default', 'local', 'common', 'en'];
const LANGUAGE_KEY = /^lang(uage)?(_?code)?$/i;
const languages = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** A name may be an object, such as Google's `{"text": …}`, Overture's `{"primary": …}` or one name a language. */
export function nameIn(cell: string, opening = /^\{/): string {
  const firstText = (value: unknown): string => {
    if (typeof value !== 'object' || value === null) return scalarText(value);
    const preferred = NAME_KEYS.map((key) => objectOf(value)[key]);
    const others = Object.entries(value).flatMap(([key, part]): unknown[] =>
      LANGUAGE_KEY.test(key) ? [] : [part],
    );
    return [...preferred, ...others].reduce<string>((text, part) => text || firstText(part), '');
  };
  const structure = opening.test(cell) ? parseLiteral(cell) : undefined;
  return structure === undefined ? cell : firstText(structure);
}

/** Only codes of two letters count, and not `id` or `no`, which in a header mean a number. */
const languageOf = (code = ''): string | undefined =>
  /^(?!id$|no$)[a-z]{2}(-[A-Za-z]{2,4})?$/.test(code) && languages.of(code.slice(0, 2)) ? code : undefined;

/** Of a header such as `name_en` or `name:zh-Hant`. */
export function languageOfHeader(header: string): string | undefined {
  const code = /^name[ _:.]\(?([a-z]{2})([-_][a-z]{2,4})?\)?$/i.exec(header);
  return code ? languageOf(code[1].toLowerCase() + (code.at(2)?.replace('_', '-') ?? '')) : undefined;
}

/** A row's names by language, as tags: from those headers, and from a name that is an object. */
export function namesIn<Field extends string>(
  row: Row<Field | 'name'>,
  headers: readonly string[],
): [key: string, name: string][] {
  const cell = row.text('name');
  const structure = objectOf(cell.startsWith('{') ? parseLiteral(cell) : undefined);
  const members = Object.entries({ ...structure, ...objectOf(structure.common) });
  const cells = headers.length > 0 ? row.entries().filter(([header]) => headers.includes(header)) : [];
  return [
    ...members.map(([code, name]) => [languageOf(code), scalarText(name)]),
    ...cells.map(([header, name]) => [languageOfHeader(header), isNoValue(name) ? '' : name]),
  ].flatMap(([language, name]): [string, string][] => (language && name ? [[`name:${language}`, name]] : []));
}
