import { decodeEbcdic, encodeEbcdic } from '@fisc/text';
import fc from 'fast-check';
import { formatZoned, parseZoned } from '.';
import { SIGN_PLACES } from './layout';

it.each([
  [123456, 'trailing', '0000000012345F'],
  [-123456, 'trailing', '0000000012345O'],
  [0, 'trailing', '00{'],
  [-10, 'trailing', '01}'],
  [-12, 'leading', '}12'],
  [-12, 'leading-separate', '-012'],
  [12, 'trailing-separate', '012+'],
])('writes %i with a %s sign as %s', (value, place, text) => {
  expect(formatZoned(value, text.length, place)).toBe(text);
  expect(parseZoned(text, place)).toBe(value);
});

it('has the zones C and D in EBCDIC, and reads A, B, E and F too', () => {
  expect(encodeEbcdic(formatZoned(56, 2) + formatZoned(-56, 2)).toString('hex')).toBe('f5c6f5d6');
  const read = (hex) => parseZoned(decodeEbcdic(Buffer.from(hex, 'hex')), 'trailing', true);
  expect(['f5a6', 'f5b6', 'f5e6', 'f5f6', 'f5fa', 'f540'].map(read)).toEqual([56, -56, 56, 56, undefined, undefined]);
});

it.each([
  ['056', 56],
  ['05v', -56],
  ['00}', 0],
  ['0A6', undefined],
  ['56 ', undefined],
  ['-56', undefined],
  ['9007199254740993', undefined],
])('reads %j as %s', (text, value) => expect(parseZoned(text)).toBe(value));

it('reads back what it wrote', () => {
  fc.assert(
    fc.property(fc.maxSafeInteger(), fc.constantFrom(...SIGN_PLACES), fc.boolean(), (value, place, isEbcdic) => {
      expect(parseZoned(formatZoned(value, 18, place), place, isEbcdic)).toBe(value);
    }),
  );
});
