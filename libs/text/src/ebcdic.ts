/** IBM code page 037: the Latin-1 character of each byte, 32 bytes a row. Node's TextDecoder lacks it. */
const CP037 = Buffer.from(
  [
    '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f',
    '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a',
    '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac',
    '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22',
    'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4',
    'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7',
    '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff',
    '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
  ].join(''),
  'hex',
);

const FROM_LATIN1 = new Uint8Array(256);
CP037.forEach((character, byte) => (FROM_LATIN1[character] = byte));

const LINE_FEED = 0x0a;
const EBCDIC_NEW_LINE = 0x15;

// Mainframes end lines with NL, and transfer programs add ASCII line feeds to records that they leave untranslated.
const TO_LATIN1 = Uint8Array.from(CP037);
TO_LATIN1[EBCDIC_NEW_LINE] = LINE_FEED;
TO_LATIN1[LINE_FEED] = LINE_FEED;

function translate(bytes: Uint8Array, table: Uint8Array): Buffer {
  const translated = Buffer.allocUnsafe(bytes.length);
  for (let at = 0; at < bytes.length; at++) translated[at] = table[bytes[at]!]!;
  return translated;
}

export const decodeEbcdic = (bytes: Uint8Array): string => translate(bytes, TO_LATIN1).toString('latin1');

export function encodeEbcdic(text: string): Buffer {
  const foreign = /[\u0100-\uffff]/.exec(text);
  if (foreign) throw new RangeError(`"${foreign[0]}" does not exist in EBCDIC`);
  return translate(Buffer.from(text, 'latin1'), FROM_LATIN1);
}
