import { isBinary } from '@fisc/text';
import type { Input } from './input';
import { refusal, type Report } from './report';

/** What people send by mistake, known by how it begins. */
const SIGNATURES: [start: RegExp, advice: string][] = [
  [/^\{\\rtf/, 'This is an RTF document. Ask for the original file, or save it as plain text.'],
  [/^%PDF-/, 'This is a PDF document. Ask for the original file.'],
  [
    /^PK\p{Cc}{2}/u,
    'This is a zip archive, a spreadsheet or a Word document. Unpack it, or ask for the original file.',
  ],
  [/^\p{Cc}\x8b/u, 'This file is compressed with gzip. Unpack it first.'],
  [/^-----BEGIN PGP/, 'This file is encrypted or signed with PGP. Decrypt it first.'],
  [/^\s*<(\?xml|!doctype|html)/i, 'This is XML or a web page. Ask the bank for NACHA or BAI2.'],
];

/** The refusal of a file that cannot be in any format that Fisc reads, judged by its start. */
export function refuseForeignFile({ head, sample }: Input): Report | undefined {
  const advice = SIGNATURES.find(([start]) => start.test(head.toString('latin1', 0, 64)))?.[1];
  if (advice) return refusal('wrong_file_type', advice);
  if (isBinary(head))
    return refusal('binary_file', 'This is a binary file, not text. If it is encrypted, decrypt it first.');
  if (sample.trim() === '') return refusal('empty_file', 'The file is empty. Ask the sender for it again.');
  return undefined;
}
