/** Many strings in two flat arrays. */
export interface TextColumn {
  firstByte: Uint32Array;
  utf8: Uint8Array;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const MAX_BYTES_PER_UTF16_UNIT = 3;

export function textColumn(texts: readonly string[]): TextColumn {
  const units = texts.reduce((sum, text) => sum + text.length, 0);
  const utf8 = new Uint8Array(units * MAX_BYTES_PER_UTF16_UNIT);
  const firstByte = new Uint32Array(texts.length + 1);
  texts.forEach((text, i) => {
    firstByte[i + 1] = firstByte[i] + encoder.encodeInto(text, utf8.subarray(firstByte[i])).written;
  });
  return { firstByte, utf8: utf8.slice(0, firstByte[texts.length]) };
}

export function textAt({ firstByte, utf8 }: TextColumn, index: number): string {
  return decoder.decode(utf8.slice(firstByte[index], firstByte[index + 1]));
}
