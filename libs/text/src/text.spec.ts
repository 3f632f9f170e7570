import fc from 'fast-check';
import { decodeEbcdic, decodeText, detectEncoding, encodeEbcdic, isBinary, StreamDecoder, toAscii } from '.';

const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const savedAs = [
  ['utf-8', (text) => Buffer.from(text)],
  ['utf-8', (text) => Buffer.from(`\ufeff${text}`)],
  ['utf-16le', (text) => Buffer.from(text, 'utf16le')],
  ['utf-16le', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['utf-16be', utf16be],
  ['utf-16be', (text) => utf16be(`\ufeff${text}`)],
  ['windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['ebcdic', encodeEbcdic],
];

describe.each(savedAs)('a file in %s', (encoding, save) => {
  it('is recognised and decoded', () => {
    const text = '101 Peña Café,1234.50\r\n';
    expect(detectEncoding(save(text))).toBe(encoding);
    expect(decodeText(save(text))).toBe(text);
    expect(isBinary(save(text))).toBe(false);
  });

  it('gives the same text however it is cut into pieces, even when the first accent comes late', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 5000 }), fc.nat(600), (size, plainLines) => {
        const text = '6220 EXAMPLE\n'.repeat(plainLines) + 'Peña Café\n'.repeat(50);
        const bytes = save(text);
        const decoder = new StreamDecoder();
        let decoded = '';
        for (let at = 0; at < bytes.length; at += size) decoded += decoder.write(bytes.subarray(at, at + size));
        expect(decoded + decoder.end()).toBe(text);
      }),
      { numRuns: 20 },
    );
  });
});

it('reads the punctuation of Windows-1252', () => {
  expect(decodeText(Buffer.from([0x4f, 0x92, 0x4e, 0x20, 0x80, 0x35, 0x96, 0x9f]))).toBe('O’N €5–Ÿ');
});

it('reads a UTF-8 file that has a stray Windows byte', () => {
  const bytes = Buffer.concat([Buffer.from('Zoë, ', 'latin1'), Buffer.from('Peña, José')]);
  expect(decodeText(bytes)).toBe('Zoë, Peña, José');
});

it('translates code page 037', () => {
  expect(encodeEbcdic('A z9{}').toString('hex')).toBe('c140a9f9c0d0');
  expect(decodeEbcdic(Buffer.from('f5d615c125c20a', 'hex'))).toBe('5O\nA\nB\n');
  expect(() => encodeEbcdic('€')).toThrow('does not exist in EBCDIC');
});

it('knows binary files', () => {
  expect(isBinary(Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256)))).toBe(true);
  expect(isBinary(Buffer.alloc(100))).toBe(true);
});

it.each([
  ['José Peña', 'Jose Pena'],
  ['Straße Ørn Łódź', 'Strasse Orn Lodz'],
  ['O’Neil – “Co”', 'O\'Neil - "Co"'],
  ['a\tb\u00a0c\u200b', 'a b c'],
  ['Tacos 🌮', 'Tacos ?'],
])('writes %s in ASCII', (text, ascii) => expect(toAscii(text)).toBe(ascii));

it('gives printable ASCII for any text', () => {
  fc.assert(fc.property(fc.string({ unit: 'binary' }), (text) => /^[\x20-\x7e]*$/.test(toAscii(text))));
});
