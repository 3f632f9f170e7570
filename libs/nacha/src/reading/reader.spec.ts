import { encodeEbcdic } from '@fisc/text';
import fc from 'fast-check';
import { listingListener, looksLikeNacha, NachaScanner, readNacha, streamNacha, viewRecords, writeNacha } from '..';
import { answer, batchHeader, bytesOf, entry, FILE_HEADER, fileOf, note, padded, put } from '../testing/by-position';
import { anyFile } from '../testing/samples';

const firstEntry = (...records) => readNacha(bytesOf(fileOf(records))).batches[0].entries[0];

describe('files as they really come', () => {
  const records = fileOf([
    batchHeader('CCD'),
    entry({ addenda: true }),
    note('RMR*IV*A1\\'),
    entry({ sequence: 2, code: '27', cents: 5 }),
  ]);
  const lines = padded(records);
  const clean = readNacha(bytesOf(lines));
  const text = lines.join('\n');

  it('reads the clean one', () => {
    expect(clean).toMatchObject({
      valid: true,
      problems: [],
      summary: { batches: 1, entries: 2, addenda: 1, debitCents: 5, creditCents: 12345 },
      header: { immediateOrigin: '1999999999', createdOn: '2027-01-04', createdAt: '19:00', modifier: 'A' },
      batches: [
        { secCode: 'CCD', companyName: 'STATE OF EXAMPLE', effectiveDate: '2027-01-06', sendingBank: '12345678' },
      ],
    });
    expect(clean.batches[0].entries[0]).toMatchObject({
      line: 3,
      kind: { accountType: 'checking', direction: 'credit', purpose: 'live' },
      routingNumber: '876543212',
      accountNumber: '5550001234',
      traceNumber: '123456780000001',
      addenda: ['RMR*IV*A1\\'.padEnd(80)],
    });
  });

  it.each([
    ['CRLF', lines.join('\r\n')],
    ['CR', lines.join('\r')],
    ['no line breaks', lines.join('')],
    ['no line breaks but the last', `${lines.join('')}\r\n`],
    ['no line breaks and a trimmed end', records.join('').trimEnd()],
    ['a line for each block', `${lines.slice(0, 5).join('')}\n${lines.slice(5).join('')}`],
    ['trimmed lines', lines.map((line) => line.trimEnd()).join('\n')],
    ['lines filled out with spaces', lines.map((line) => line.padEnd(500)).join('\n')],
    ['no padding', records.join('\n')],
    ['too much padding', [...lines, lines.at(-1)].join('\n')],
    ['blank lines at the end', `${text}\n\n  \n`],
    ["DOS's end mark", `${text}\r\n\x1a`],
    ['NULs at the end', `${text}\n${'\0'.repeat(600)}`],
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['EBCDIC', encodeEbcdic(lines.join(''))],
    ['EBCDIC with new-line characters', encodeEbcdic(lines.join('\x85'))],
  ])('gives the same for %s', (_, content) => {
    expect(readNacha(Buffer.from(content))).toEqual(clean);
  });

  it('skips blank lines, but counts them', () => {
    const file = readNacha(Buffer.from(`\n${lines.join('\n\n')}`));
    expect(file).toMatchObject({ problems: [], summary: clean.summary });
    expect(file.batches[0].entries.map(({ line }) => line)).toEqual([6, 10]);
  });

  describe.each(['\n', ''])('with records ended by %j', (ending) => {
    it.each([
      ['UTF-8, counted in characters', 'JOSÉ MUÑOZ', 'JOSÉ MUÑOZ'.padEnd(22), 'utf8'],
      ['UTF-8, counted in bytes', 'JOSÉ MUÑOZ', 'JOSÉ MUÑOZ'.padEnd(20), 'utf8'],
      ['Latin-1', 'JOSÉ MUÑOZ', 'JOSÉ MUÑOZ'.padEnd(22), 'latin1'],
      ['an emoji, counted as one', 'SAM \ufffd', 'SAM 🙂'.padEnd(23), 'utf8'],
      ['an emoji, counted in bytes', 'SAM 🙂', 'SAM 🙂'.padEnd(20), 'utf8'],
    ])('reads a name in %s', (_, name, written, encoding) => {
      const content = lines.join(ending).replace('SAMPLE EMPLOYEE ONE   ', written);
      const file = readNacha(Buffer.from(content, encoding));
      expect(file).toMatchObject({
        valid: true,
        summary: clean.summary,
        problems: [{ code: 'not_ascii', field: 'name' }],
      });
      expect(file.batches[0].entries[0]).toMatchObject({ name, traceNumber: '123456780000001' });
    });
  });

  it('recognises whole files and fragments, and nothing else', () => {
    const samples = [
      text,
      lines.slice(1).join('\n'),
      entry(),
      FILE_HEADER.slice(0, 30),
      '01,BANK,STATE,270107,0000,1,,,2/',
      '100 apples',
    ];
    expect(samples.map(looksLikeNacha)).toEqual([true, true, true, true, false, false]);
  });
});

describe('every entry class', () => {
  const terminal = put('702', { 80: '123456780000001' });
  const counted = { 55: '0001EXAMPLE CO        ' };
  const name = 'SAMPLE EMPLOYEE ONE';
  const nameFirst = { 40: 'SAMPLE TWO', 55: 'ID7'.padEnd(22) };
  const iat = ['710', '711', '712', '713', '714', '715', '716'].map((type) =>
    put(type, { 47: type === '710' ? 'EXAMPLE LTD' : '', 88: '0000001' }),
  );

  it.each([
    ...['PPD', 'CCD', 'WEB'].map((sec) => [sec, {}, [], { name }]),
    ...['ARC', 'BOC', 'POP', 'RCK', 'TEL'].map((sec) => [sec, { code: '27' }, [], { name }]),
    ...['TRC', 'XCK'].map((sec) => [sec, { code: '27' }, [], { name: '' }]),
    ['ACK', { code: '24', cents: 0 }, [], { name }],
    ['ATX', { code: '24', cents: 0, parts: counted }, [note('X')], { name: 'EXAMPLE CO' }],
    ['CTX', { parts: counted }, [note('X')], { name: 'EXAMPLE CO' }],
    ['TRX', { code: '27', parts: counted }, [note('X')], { name: 'EXAMPLE CO' }],
    ['ENR', { code: '23', cents: 0, parts: counted }, [note('X')], { name: 'EXAMPLE CO' }],
    ['DNE', { code: '21', cents: 0 }, [note('X')], { name }],
    ['CIE', { parts: nameFirst }, [], { name: 'SAMPLE TWO', identificationNumber: 'ID7' }],
    ['MTE', { parts: nameFirst }, [terminal], { name: 'SAMPLE TWO' }],
    ['POS', { code: '27' }, [terminal], { name }],
    ['SHR', { code: '27' }, [terminal], { name: '' }],
    ['COR', { code: '21', cents: 0 }, [answer('98', 'C01', { 36: '777' })], { name }],
    [
      'IAT',
      { parts: { 13: '0007      ', 40: 'GB00XXXX0001'.padEnd(35) } },
      iat,
      { name: 'EXAMPLE LTD', accountNumber: 'GB00XXXX0001' },
    ],
  ])('reads %s', (secCode, fields, addenda, expected) => {
    const file = readNacha(
      bytesOf(fileOf([batchHeader(secCode), entry({ ...fields, addenda: addenda.length > 0 }), ...addenda])),
    );
    expect(file.problems).toEqual([]);
    expect(file.batches[0].entries[0]).toMatchObject(expected);
  });

  it('but refuses ADV by name', () => {
    const { problems } = readNacha(bytesOf(fileOf([batchHeader('ADV', { 2: '280' }), entry({ code: '81' })])));
    expect(problems).toMatchObject([{ severity: 'error', line: 2, message: expect.stringContaining('ADV') }]);
  });
});

describe('what a bank sends back', () => {
  const answered = (...addenda) =>
    firstEntry(batchHeader('PPD'), entry({ code: '21', cents: 0, addenda: true }), ...addenda);
  const original = { originalTraceNumber: '123456780000042', originalReceivingBank: '87654321' };
  const dispute = { 39: '87654321000000700803' };

  it('reads a return', () => {
    expect(answered(answer('99', 'R15', { 22: '261224', 36: 'SEE BRANCH' })).return).toEqual({
      ...original,
      kind: 'return',
      code: 'R15',
      meaning: 'The beneficiary or account holder has died',
      dateOfDeath: '2026-12-24',
      information: 'SEE BRANCH',
    });
  });

  it('tells dishonored and contested returns from returns', () => {
    const disputed = { traceNumber: '876543210000007', code: 'R03' };
    const dishonor = answer('99', 'R68', dispute);
    expect(answered(dishonor).return).toMatchObject({
      kind: 'dishonored',
      meaning: 'The return came too late',
      disputed,
    });
    expect(answered(dishonor, answer('99', 'R73', dispute)).return).toMatchObject({
      kind: 'contested',
      code: 'R73',
      disputed,
    });
  });

  it('reads a correction, and knows a refused one', () => {
    expect(answered(answer('98', 'C05', { 36: '32' })).correction).toMatchObject({
      ...original,
      values: { accountType: 'savings' },
      complete: true,
      refused: false,
    });
    expect(answered(answer('98', 'C65', { 36: '32', 65: 'C05' })).correction).toMatchObject({
      refused: true,
      complete: false,
    });
  });

  it('reads a reject code in place of a trace number', () => {
    const file = readNacha(bytesOf(fileOf([batchHeader('PPD'), entry({ parts: { 80: 'REJ060300000001' } })])));
    expect(file).toMatchObject({ valid: true, problems: [{ code: 'entry_rejected', line: 3 }] });
    expect(file.batches[0].entries[0].rejectCode).toBe('REJ060300000001');
  });

  it('reads a fragment only when lenient', () => {
    const fragment = bytesOf([entry({ code: '21', addenda: true }), answer('99', 'R03')]);
    const codes = ['missing_file_header', 'missing_batch_header', 'missing_batch_control', 'missing_file_control'];
    expect(readNacha(fragment).problems).toMatchObject(codes.map((code) => ({ code, severity: 'error' })));
    expect(readNacha(fragment, { lenient: true })).toMatchObject({
      valid: true,
      problems: codes.map((code) => ({ code, severity: 'warning' })),
      batches: [{ secCode: '', entries: [{ amountCents: 12345, return: { code: 'R03' } }] }],
    });
    expect(readNacha(fragment.subarray(0, 130), { lenient: true }).valid).toBe(false);
  });

  it('reads joined files only when lenient', () => {
    const records = padded(fileOf([batchHeader('PPD'), entry({ code: '21', addenda: true }), answer('99', 'R03')]));
    const joined = bytesOf([...records, ...records]);
    expect(readNacha(joined).valid).toBe(false);
    expect(readNacha(joined, { lenient: true })).toMatchObject({
      valid: true,
      summary: { entries: 2, creditCents: 24690 },
    });
  });
});

describe('any file, however mutated', () => {
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom('\n', '\r', '9', ' ', 'é', '🙂', '*', '\\', '799R', '705', '\0').map((text) => Buffer.from(text)),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 1, 1, 94, 95, 5000), insertion), { maxLength: 5 });
  const mutated = fc.tuple(anyFile, edits).map(([file, changes]) =>
    changes.reduce(
      (bytes, [position, removed, inserted]) => {
        const at = position % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
      },
      writeNacha(...file),
    ),
  );

  it('gets a verdict, and a view, without a crash', () => {
    fc.assert(
      fc.property(
        fc.oneof({ arbitrary: mutated, weight: 9 }, fc.uint8Array({ size: 'large' })),
        fc.boolean(),
        (bytes, lenient) => {
          const { valid, problems, summary } = readNacha(bytes, { lenient });
          expect(valid).toBe(problems.every(({ severity }) => severity === 'warning'));
          expect(problems.filter(({ line, message }) => !(line >= 1) || /undefined|NaN/.test(message))).toEqual([]);
          expect(Object.values(summary).every(Number.isSafeInteger)).toBe(true);
          expect(viewRecords(bytes, { lenient }).problems).toEqual(problems);
          expect(
            new NachaScanner(
              { lenient },
              listingListener(() => {}, 100),
            )
              .write(bytes)
              .end().valid,
          ).toBe(valid);
        },
      ),
      { numRuns: 400 },
    );
  });

  it('is invalid once a digit of an amount or a routing number has changed', () => {
    fc.assert(
      fc.property(
        anyFile,
        fc.nat(),
        fc.oneof(fc.integer({ min: 3, max: 11 }), fc.integer({ min: 29, max: 38 })),
        ([bank, ...rest], pick, offset) => {
          const bytes = writeNacha({ ...bank, lineEnding: 'lf' }, ...rest);
          const starts = [...bytes.toString().matchAll(/^6/gm)].map(({ index }) => index);
          bytes[starts[pick % starts.length] + offset] ^= 1;
          expect(readNacha(bytes).valid).toBe(false);
        },
      ),
    );
  });

  it('streams to the same result, however it is cut up', async () => {
    const ascii = mutated.map((bytes) => Buffer.concat([bytes, bytes, bytes]).map((byte) => byte & 0x7f));
    await fc.assert(
      fc.asyncProperty(ascii, fc.integer({ min: 1, max: 500 }), async (bytes, size) => {
        const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
          bytes.subarray(n * size, (n + 1) * size),
        );
        const events = [];
        for await (const event of streamNacha(pieces)) events.push(event);
        const { batches, valid, summary, problems } = readNacha(bytes);
        expect(events.at(-1)).toEqual({ type: 'end', report: { valid, summary, problems } });
        expect(events.flatMap((event) => event.entry ?? [])).toEqual(batches.flatMap(({ entries }) => entries));
      }),
      { numRuns: 40 },
    );
  });
});
