// Records spelled out by position, as Nacha's tables give them, without the library's layouts.

/** `put('6', { 4: '876543212' })` writes each text at its position, counted from 1. */
export const put = (record, parts) =>
  Object.entries(parts).reduce(
    (text, [start, part]) => text.slice(0, start - 1) + part + text.slice(start - 1 + part.length),
    record.padEnd(94),
  );

const digits = (value, width) => String(value).padStart(width, '0');

export const FILE_HEADER = put('101', {
  4: ' 123456780',
  14: '1999999999',
  24: '2701041900A094101',
  41: 'EXAMPLE BANK',
  64: 'STATE OF EXAMPLE',
});

export const batchHeader = (secCode, parts = {}) =>
  put(put('5200STATE OF EXAMPLE', { 41: `1999999999${secCode}PAYMENT`, 70: '270106', 79: '1123456780000001' }), parts);

export const entry = ({ code = '22', cents = 12345, sequence = 1, addenda = false, parts = {} } = {}) =>
  put(
    put(`6${code}876543212`, {
      13: '5550001234',
      30: digits(cents, 10),
      55: 'SAMPLE EMPLOYEE ONE',
      79: `${addenda ? 1 : 0}12345678${digits(sequence, 7)}`,
    }),
    parts,
  );

export const note = (text, sequence = 1, entrySequence = 1) =>
  put(`705${text}`, { 84: digits(sequence, 4) + digits(entrySequence, 7) });

export const answer = (type, code, parts = {}) =>
  put(put(`7${type}${code}123456780000042`, { 28: '87654321', 80: '123456780000001' }), parts);

function figures(records, countWidth) {
  const entries = records.filter((record) => record[0] === '6');
  const sum = (list, from, to) => list.reduce((total, record) => total + Number(record.slice(from - 1, to)), 0);
  const side = (pattern) => entries.filter((record) => pattern.test(record[2]));
  const totals = [/[5-9]/, /[0-4]/].map((pattern) => digits(sum(side(pattern), 30, 39), 12));
  const count = records.filter((record) => /^[67]/.test(record)).length;
  return digits(count, countWidth) + digits(sum(entries, 4, 11), 10).slice(-10) + totals.join('');
}

/** Each batch is its header, entries and addenda. This adds the file header and every control, but no padding. */
export function fileOf(...batches) {
  const body = batches.flatMap((batch) => [
    ...batch,
    put(`8${batch[0].slice(1, 4)}${figures(batch, 6)}${batch[0].slice(40, 50)}`, { 80: batch[0].slice(79) }),
  ]);
  const blocks = Math.ceil((body.length + 2) / 10);
  return [FILE_HEADER, ...body, put(`9${digits(batches.length, 6)}${digits(blocks, 6)}${figures(body, 8)}`, {})];
}

export const padded = (records) => [...records, ...Array((10 - (records.length % 10)) % 10).fill('9'.repeat(94))];

export const bytesOf = (records) => Buffer.from(records.map((record) => `${record}\n`).join(''));
