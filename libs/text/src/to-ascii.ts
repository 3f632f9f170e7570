const NOT_PRINTABLE = /[^\x20-\x7e]/;

/** Characters that Unicode does not take apart into an ASCII letter and an accent. */
const LOOKALIKES: Record<string, string> = {
  ...{ Æ: 'AE', æ: 'ae', Œ: 'OE', œ: 'oe', ß: 'ss', ẞ: 'SS', Þ: 'TH', þ: 'th', ı: 'i' },
  ...{ Ø: 'O', ø: 'o', Đ: 'D', Ð: 'D', đ: 'd', ð: 'd', Ł: 'L', ł: 'l', Ħ: 'H', ħ: 'h' },
  ...{ '‘': "'", '’': "'", ʻ: "'", ʼ: "'", '“': '"', '”': '"', '‐': '-', '–': '-', '—': '-', '−': '-', '⁄': '/' },
};

export const isPrintableAscii = (text: string): boolean => !NOT_PRINTABLE.test(text);

/** Text in 0x20-0x7E only: accents are folded, tabs and line breaks become spaces, the rest becomes `replacement`. */
export function toAscii(text: string, replacement = '?'): string {
  if (isPrintableAscii(text)) return text;
  return text
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/[^\x20-\x7e]/gu, (other) => LOOKALIKES[other] ?? (/[\s\p{Cc}]/u.test(other) ? ' ' : replacement));
}
