import { parseDecimal } from './decimal';
import { NumberReader } from './number-reader';

it.each([
  ['12.5', 12.5],
  ['12,5', 12.5],
  ['−1.25e2', -125],
  ['１２．５', 12.5],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1\u202f234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['12,34,567', 1_234_567],
  ['108,942', 108.942],
  ...['', '0x10', 'Infinity', '1e999', '1,2,3', '1.2.3', '12 5', 'about 5'].map((text): [string, number] => [
    text,
    NaN,
  ]),
])('reads the decimal %j as %d', (text, value) => expect(parseDecimal(text)).toBe(value));

it.each([
  ['1,234', 1234],
  ['1.234', 1234],
  ['12.0', 12],
  ['12.000', 12],
  ['12,000', 12_000],
  ['1.2K', 1200],
  ['1,2k', 1200],
  ['3.5万', 35_000],
  ['10w+', 100_000],
  ['2.5E+03', 2500],
  ['(512 reviews)', 512],
  ['9924条点评', 9924],
  ['4.5', NaN],
  ['-3', NaN],
])('reads the count %j as %d in a file with decimal points', (text, value) => {
  expect(new NumberReader('file', 'point').count(text)).toBe(value);
});
