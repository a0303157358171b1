/** A longer word is told from others by its start. */
const WORD_LENGTH = 40;

/** Letters that carry no separate accent, and what is typed for them on a keyboard without them. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const UNPLAIN = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');
/** These scripts set no spaces between words, or few within a name, so each character is one. */
const UNSPACED =
  /[\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/gu;
const INNER_PUNCTUATION = /(?<=\S)['’‘ʻʼ`´.-](?=\S)/g;

/** The words of a name or a query, without case, accents or punctuation. */
export function wordsOf(text: string): string[] {
  const plain = text
    .normalize('NFKC')
    .replace(UNSPACED, ' $& ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[ʻʼ]/g, "'")
    .replace(UNPLAIN, (letter) => PLAIN[letter]);
  return (plain.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) =>
    word.length > WORD_LENGTH ? Array.from(word).slice(0, WORD_LENGTH).join('') : word,
  );
}

/** The ways in which a name may be typed. Xi'an is both "xi an" and "xian". */
export function spellingsOf(name: string): string[][] {
  const joined = name.replace(INNER_PUNCTUATION, '');
  return joined === name ? [wordsOf(name)] : [wordsOf(name), wordsOf(joined)];
}
