import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { ImportError, quote } from '../import-error';
import type { FileReport } from '../report';

/** Enough text to tell its encoding by. */
export const SAMPLE_BYTES = 128 * 1024;
export const WESTERN = 'windows-1252';

/** A twelfth of the syllables in EUC-KR, which make up most of any text and of most names of places. */
const COMMON_HANGUL = new RegExp(
  `[${[
    '가간감강개거건경계고곡공과관광교구국군궁그금기길김나남내는니다단담당대덕도동드등라람래로록료류를름리림',
    '마만말면명모목무문물미민바박반방번별보복봉부북분비사산삼상생서석선설성세소속수순술스습시식신실아악안암야양',
    '어에여역연영예오옥온와요용우운울원월위유육으은을음읍의이인일입있자장재적전점정제조종주중지진차창천청체촌충치',
    '타탑태터테통트파평포표하학한항해행향현형호홍화회효후휴흥',
  ].join('')}]`,
  'g',
);

/** UTF-16 shows itself by a byte-order mark, or by the zero half of every ASCII letter. */
export function utf16Of(head: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

/** The start of a file as text. Only its ASCII can be relied on. */
export function headText(head: Buffer): string {
  return iconv.decode(head, utf16Of(head) ?? 'utf-8');
}

/** UTF-8 if the sample is meant as that, else `codePage`, else a guess of which the report warns. */
export function chooseEncoding(sample: Buffer, report: FileReport, codePage?: string): string {
  if (isMostlyUtf8(sample)) return 'utf-8';
  if (codePage) return knownEncoding(codePage, report.file);
  const guess = guessCodePage(sample);
  if (!guess) {
    throw new ImportError(
      `${report.file} is not in UTF-8, UTF-16, GBK, Shift_JIS, EUC-KR or Windows-1252. Name its encoding, as in --encoding windows-1251.`,
    );
  }
  report.warn(`The text is not UTF-8 and was read as ${guess}. If names look wrong, pass --encoding.`);
  return guess;
}

export function knownEncoding(name: string, file: string): string {
  if (/^(gbk|gb2312)$/i.test(name)) return 'gb18030';
  if (exists(name)) return name;
  throw new ImportError(
    `${file}: the encoding ${quote(name)} is unknown. Try one such as gbk, big5 or windows-1252.`,
  );
}

export const exists = (encoding: string): boolean => iconv.encodingExists(encoding);

/** Whether text is meant as UTF-8, even if stray bytes spoil it. Other code pages rarely form valid sequences. */
function isMostlyUtf8(sample: Buffer): boolean {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(sample, { stream: true });
  const beyondAscii = text.replace(/\p{ASCII}/gu, '');
  const valid = beyondAscii.replaceAll('\ufffd', '');
  if (text.startsWith('\ufeff') || (valid.length > 0 && valid.length >= 0.8 * beyondAscii.length))
    return true;
  // Files that were joined from two sources: whole words in UTF-8, and lone accents in Latin-1.
  const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const isSound = (run: string): boolean => isUtf8(Buffer.from(run, 'latin1'));
  return (
    runs.some((run) => /^[\xc2-\xc5\xe2-\xe9]/.test(run) && isSound(run)) &&
    runs.every((run) => run.length <= 2 || isSound(run))
  );
}

/**
 * Tells code pages apart by how the bytes above 127 lie: Chinese and Japanese come in runs of pairs, each with
 * its own first bytes, whereas accents stand alone among ASCII letters. Undefined for what looks like none.
 */
function guessCodePage(sample: Buffer): 'gbk' | 'shift_jis' | 'euc-kr' | typeof WESTERN | undefined {
  const bytes = sample.toString('latin1');
  const count = (pattern: RegExp, text = bytes): number => text.match(pattern)?.join('').length ?? 0;
  const high = count(/[\x80-\xff]/g);
  const accents = count(
    /(?<=[a-z])[\x80-\xff]{1,2}(?![\x80-\xff])|(?<![\x80-\xff])[\x80-\xff]{1,2}(?=[a-z])/gi,
  );
  const commonHanzi = count(/[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/g);
  const kanaAndCommonKanji = bytes.match(/(?:[\x81-\x83\x88-\x98][\x40-\xfc]){2,}/g)?.join('') ?? '';
  // The sample may end in the middle of a character.
  const isValid = (encoding: string): boolean =>
    !iconv.decode(sample, encoding).slice(0, -2).includes('\ufffd');

  if (count(/[\x80-\xff]/g, kanaAndCommonKanji) >= 0.7 * high && isValid('shift_jis')) return 'shift_jis';
  if (isKorean(iconv.decode(sample, 'euc-kr'))) return 'euc-kr';
  if (commonHanzi >= 0.6 * high && accents < 0.5 * high && isValid('gb18030')) return 'gbk';
  return count(/[\x80-\xff]{3,}/g) < 0.25 * high ? WESTERN : undefined;
}

/** Korean and Chinese use the same pairs of bytes, but Chinese that is read as Korean gives rare syllables. */
function isKorean(text: string): boolean {
  const letters = text.replace(/\p{ASCII}|\P{Letter}/gu, '').length;
  const [hangul, common] = [/\p{Script=Hangul}/gu, COMMON_HANGUL].map(
    (sign) => text.match(sign)?.length ?? 0,
  );
  return common >= 3 && common >= 0.5 * letters && hangul >= 0.8 * letters;
}
