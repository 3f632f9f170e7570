import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { validateNacha, writeNacha } from '@fisc/nacha';
import fc from 'fast-check';
import { anyFile, BANK, batch, FILE, KINDS, OFFSET_ACCOUNT, payment } from '../../libs/nacha/src/testing/samples';
import { newFolder } from '../support/files';
import { moovProgram, validateAllWithMoov } from '../support/moov';
import { describeWith } from '../support/tools';

const SETTINGS = [
  {},
  { offsetAccount: OFFSET_ACCOUNT },
  { lineEnding: 'crlf', immediateOrigin: '123456780' },
  { lineEnding: 'none' },
  { padToBlocks: false },
];

describeWith(['go'], 'moov-io/ach', () => {
  let folder;
  beforeAll(() => {
    folder = newFolder();
    moovProgram();
  });

  function verdictsOn(files) {
    const paths = files.map((_, index) => join(folder, `${index}.ach`));
    files.forEach((bytes, index) => writeFileSync(paths[index], bytes));
    return validateAllWithMoov(paths);
  }

  function expectAgreement(files) {
    expect(verdictsOn(files)).toEqual(files.map((bytes) => ({ valid: true, summary: validateNacha(bytes).summary })));
  }

  it.each(Object.entries(KINDS))("accepts %s under each bank's settings, with the same totals", (_, batches) => {
    expectAgreement(SETTINGS.map((settings) => writeNacha({ ...BANK, ...settings }, FILE, batches)));
  });

  it('accepts a CTX entry with 9,999 addenda', () => {
    expectAgreement([writeNacha(BANK, FILE, [batch('CTX', [payment({ addenda: Array(9999).fill('TEXT') })])])]);
  });

  it('accepts a hundred random files', () => {
    expectAgreement(fc.sample(anyFile, 100).map((file) => writeNacha(...file)));
  });

  it('refuses a file whose amount was changed, so its word counts', () => {
    const text = writeNacha(BANK, FILE, KINDS.CCD).toString().replace('0000012345', '0000012346');
    expect(verdictsOn([text])).toMatchObject([{ valid: false, error: expect.stringContaining('TotalCredit') }]);
  });
});
