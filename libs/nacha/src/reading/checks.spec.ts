import { describeProblem } from '@fisc/text';
import { validateNacha, writeNacha } from '..';
import { answer, batchHeader, bytesOf, entry, FILE_HEADER, fileOf, note, put } from '../testing/by-position';
import { BANK, batch, FILE, INVOICES, vendorPayment } from '../testing/samples';

const ppd = (...records) => fileOf([batchHeader('PPD'), ...records]);
const of = (secCode, ...records) => fileOf([batchHeader(secCode), ...records]);
const CLEAN = ppd(entry());
/** The clean file with one line changed, and its controls left as they were. */
const changed = (line, parts) => CLEAN.with(line - 1, put(CLEAN[line - 1], parts));
const withHeader = (parts) => fileOf([batchHeader('PPD', parts), entry()]);
const noted = (fields = {}) => entry({ addenda: true, ...fields });
const ctx = (count) => noted({ parts: { 55: count } });
const NINES = '9'.repeat(94);

const found = (records) =>
  validateNacha(bytesOf(records)).problems.map(({ severity, line, field, code }) => [severity, line, field, code]);

describe('errors', () => {
  it.each([
    [1, null, 'empty_file', []],
    [1, null, 'missing_file_header', CLEAN.slice(1)],
    [4, null, 'missing_file_control', CLEAN.slice(0, 4)],
    [4, null, 'missing_batch_control', CLEAN.toSpliced(3, 1)],
    [2, null, 'record_order', [FILE_HEADER, ...CLEAN]],
    [5, null, 'record_order', CLEAN.toSpliced(4, 0, CLEAN[3])],
    [4, null, 'record_order', CLEAN.toSpliced(2, 0, NINES)],
    [3, null, 'record_order', ppd(note('X'), entry())],
    [3, null, 'unknown_record_type', CLEAN.toSpliced(2, 0, 'Page 1')],
    [3, null, 'record_length', CLEAN.with(2, `${CLEAN[2]}X`)],
    [6, null, 'record_length', [CLEAN.join('') + NINES.slice(1)]],
    [2, null, 'empty_batch', ppd()],
    [1, 'creation date', 'invalid_date', changed(1, { 24: '270230' })],
    [1, 'file ID modifier', 'invalid_code', changed(1, { 34: 'a' })],
    [1, 'format code', 'invalid_code', changed(1, { 40: '2' })],
    [1, 'immediate origin', 'missing_value', changed(1, { 14: ' '.repeat(10) })],
    [2, 'company name', 'missing_value', withHeader({ 5: '0'.repeat(16) })],
    [2, 'entry description', 'missing_value', withHeader({ 54: ' '.repeat(10) })],
    [2, 'SEC code', 'unknown_sec_code', withHeader({ 51: 'XYZ' })],
    [2, 'service class', 'invalid_code', withHeader({ 2: '210' })],
    [2, 'originator status', 'invalid_code', withHeader({ 79: '3' })],
    [3, 'transaction code', 'service_class', withHeader({ 2: '225' })],
    [3, 'transaction code', 'unknown_transaction_code', ppd(entry({ code: '25' }))],
    [3, 'transaction code', 'code_not_allowed', of('ARC', entry())],
    [3, 'transaction code', 'code_not_allowed', of('CCD', entry({ code: '24', cents: 0 }))],
    [3, 'transaction code', 'code_not_allowed', ppd(noted({ code: '24', cents: 0 }), note('X'))],
    [3, 'transaction code', 'missing_addenda', ppd(entry({ code: '21' }))],
    [3, 'routing number', 'check_digit', changed(3, { 12: '3' })],
    [3, 'account number', 'missing_value', changed(3, { 13: ' '.repeat(17) })],
    [3, 'account number', 'invalid_character', changed(3, { 13: 'é' })],
    [3, 'name', 'invalid_character', changed(3, { 60: '\t' })],
    [3, 'name', 'missing_value', of('WEB', entry({ parts: { 55: '0'.repeat(22) } }))],
    [
      3,
      'amount',
      'not_numeric',
      ppd(entry({ cents: 0, code: '23' })).with(2, entry({ code: '23', parts: { 30: '   1234.50' } })),
    ],
    [3, 'amount', 'amount_not_allowed', ppd(entry({ cents: 0 }))],
    [3, 'amount', 'amount_not_allowed', ppd(entry({ code: '23' }))],
    [3, 'amount', 'amount_not_allowed', of('RCK', entry({ code: '27', cents: 250_001 }))],
    [3, 'amount', 'amount_not_allowed', of('COR', noted({ code: '21' }), answer('98', 'C01', { 36: '777' }))],
    [3, 'trace number', 'not_numeric', CLEAN.with(2, CLEAN[2].slice(0, 90))],
    [3, 'trace number', 'trace_prefix', changed(3, { 80: '87654321' })],
    [4, 'trace number', 'trace_order', ppd(entry({ sequence: 2 }), entry())],
    [4, 'trace number', 'trace_order', ppd(entry(), entry())],
    [3, 'addenda indicator', 'addenda_indicator', ppd(noted())],
    [3, 'addenda indicator', 'addenda_indicator', ppd(entry(), note('X'))],
    [3, 'addenda count', 'addenda_count', of('CTX', ctx('0002'), note('X'))],
    [3, null, 'too_many_addenda', ppd(noted(), note('X'), note('Y', 2))],
    [3, null, 'missing_addenda', of('POS', entry())],
    [4, null, 'unknown_addenda_type', ppd(noted(), put(note('X'), { 2: '06' }))],
    [4, null, 'addenda_not_allowed', ppd(noted(), put(note('X'), { 2: '02' }))],
    [4, 'entry sequence', 'addenda_mismatch', ppd(noted(), note('X', 1, 2))],
    [4, 'entry and addenda count', 'count_mismatch', changed(4, { 10: '2' })],
    [4, 'entry hash', 'hash_mismatch', changed(4, { 20: '2' })],
    [4, 'total debit', 'total_mismatch', changed(4, { 32: '1' })],
    [4, 'total credit', 'total_mismatch', changed(4, { 44: '6' })],
    [4, 'company ID', 'header_mismatch', changed(4, { 45: '2' })],
    [4, 'batch number', 'header_mismatch', changed(4, { 94: '2' })],
    [5, 'batch count', 'count_mismatch', changed(5, { 7: '2' })],
    [5, 'entry and addenda count', 'count_mismatch', changed(5, { 21: '2' })],
    [5, 'entry hash', 'hash_mismatch', changed(5, { 31: '2' })],
    [5, 'total credit', 'total_mismatch', changed(5, { 55: '6' })],
  ])('line %i, %s: %s', (line, field, code, records) => {
    expect(found(records)).toEqual([['error', line, field, code]]);
  });

  it('are all reported, in order, with what to do', () => {
    const records = changed(3, { 4: '123456789', 39: '6' });
    const problems = validateNacha(bytesOf(records)).problems;
    expect(problems.map(({ line, field }) => `${line} ${field}`)).toEqual([
      '3 routing number',
      '4 entry hash',
      '4 total credit',
      '5 entry hash',
      '5 total credit',
    ]);
    expect(describeProblem(problems[0])).toBe(
      'line 3, routing number: 123456789 fails its check digit. Ask the payee for the number on a voided check.',
    );
    expect(problems[2].message).toContain('is $123.45, but the entries give $123.46');
  });

  it('include any record after the file control, even when lenient', () => {
    const records = [...CLEAN.toSpliced(3, 1), CLEAN[3]];
    expect(validateNacha(bytesOf(records), { lenient: true }).valid).toBe(false);
  });

  it('stop the reading at ten thousand', () => {
    const { problems } = validateNacha(bytesOf([FILE_HEADER, ...Array(20_000).fill('X')]));
    expect([problems.length, problems.at(-1).code]).toEqual([10_001, 'too_many_errors']);
  });

  it('are not hidden by a flood of warnings', () => {
    const nameless = Array.from({ length: 10_005 }, (_, n) =>
      entry({ sequence: n + 1, parts: { 55: ' '.repeat(22) } }),
    );
    const { valid, problems } = validateNacha(bytesOf(ppd(...nameless).slice(0, -1)));
    expect([valid, ...problems.slice(-2).map(({ code }) => code)]).toEqual([
      false,
      'missing_file_control',
      'too_many_warnings',
    ]);
  });
});

describe('warnings', () => {
  const second = [batchHeader('PPD', { 94: '2' }), entry()];
  const returned = (parts = {}) => noted({ code: '21', parts });

  it.each([
    [1, null, 'transmission_line', ['$$ADD ID=EXAMPLE', ...CLEAN]],
    [1, 'immediate destination', 'check_digit', changed(1, { 13: '9' })],
    [1, 'creation time', 'invalid_time', changed(1, { 30: '2561' })],
    [2, null, 'no_batches', fileOf()],
    [2, 'effective date', 'invalid_date', withHeader({ 70: '000000' })],
    [5, 'block count', 'block_count', changed(5, { 13: '2' })],
    [5, 'batch number', 'batch_order', fileOf(second, [batchHeader('PPD'), entry({ sequence: 2 })])],
    [6, 'trace number', 'duplicate_trace', fileOf([batchHeader('PPD'), entry()], second)],
    [4, 'addenda sequence', 'addenda_sequence', ppd(noted(), note('X', 2))],
    [3, 'transaction code', 'unusual_code', ppd(noted(), answer('99', 'R03'))],
    [3, 'trace number', 'trace_prefix', ppd(returned({ 80: '87654321' }), answer('99', 'R03'))],
    [2, null, 'mixed_batch', ppd(returned(), answer('99', 'R03'), entry({ sequence: 2 }))],
    [4, 'reason code', 'unknown_reason', ppd(returned(), answer('99', 'R97'))],
    [4, 'original trace number', 'not_numeric', ppd(returned(), answer('99', 'R03', { 7: 'REJ' }))],
    [
      4,
      'corrected data',
      'incomplete_correction',
      of('COR', noted({ code: '21', cents: 0 }), answer('98', 'C03', { 36: '111111118' })),
    ],
  ])('line %i, %s: %s', (line, field, code, records) => {
    expect(found(records)).toEqual([['warning', line, field, code]]);
  });

  it('include an 820 for another amount than its entry', () => {
    const bytes = writeNacha(BANK, FILE, [batch('CTX', [{ ...vendorPayment(INVOICES), amountCents: 1 }])]);
    expect(validateNacha(bytes)).toMatchObject({
      valid: true,
      problems: [
        { line: 4, code: 'remittance', message: expect.stringContaining('$900.00, but the entry is for $0.01') },
      ],
    });
  });
});

it.each([
  ['the $0 return of a prenote', ppd(noted({ code: '21', cents: 0 }), answer('99', 'R03'))],
  ['a $0 remittance with addenda', of('CCD', noted({ code: '24', cents: 0 }), note('RMR*IV*A1\\'))],
  ['a credit that reverses a converted check', fileOf([batchHeader('ARC', { 54: 'REVERSAL' }), entry()])],
  ['gaps between trace numbers', ppd(entry(), entry({ sequence: 900 }))],
])('finds nothing wrong with %s', (_, records) => {
  expect(found(records)).toEqual([]);
});
