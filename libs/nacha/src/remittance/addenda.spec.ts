import { dedAddenda, readRemittance, rmrAddenda, txpAddenda } from '..';
import { CHILD_SUPPORT, TAX } from '../testing/samples';

describe('CCD+ addenda', () => {
  it('carries an invoice in dollars', () => {
    const text = rmrAddenda({ invoiceNumber: 'A1001', amountCents: 98000 });
    expect(text).toBe('RMR*IV*A1001**980.00\\');
    expect(readRemittance([text.padEnd(80)]).invoices.lines).toMatchObject([
      { reference: 'A1001', amountCents: 98000 },
    ]);
  });

  it('carries tax in cents, with the verification always tenth', () => {
    expect(txpAddenda(TAX)).toBe('TXP*009876543*94105*270331*T*12345\\');
    expect(txpAddenda({ ...TAX, verification: 'V1' })).toBe('TXP*009876543*94105*270331*T*12345*****V1\\');
    expect(readRemittance([txpAddenda(TAX)])).toEqual({ taxes: [TAX] });
  });

  it('carries child support in cents', () => {
    const text = dedAddenda({ ...CHILD_SUPPORT, employmentEnded: true });
    expect(text).toBe('DED*CS*CASE1*270104*12345*000126789*N*SAMPLE,ONE*28000*Y\\');
    expect(readRemittance([text])).toEqual({
      childSupport: [{ ...CHILD_SUPPORT, ssn: '000126789', employmentEnded: true }],
    });
  });

  it('shortens only the name, and lets no delimiter through', () => {
    const text = dedAddenda({ ...CHILD_SUPPORT, caseId: 'A*B\\C~', name: 'Muñoz*Sample Long', fipsCode: undefined });
    expect(text).toBe('DED*CS*A-B-C-*270104*12345*000126789*N*Munoz Samp\\');
  });

  it.each([
    ['case ID', () => dedAddenda({ ...CHILD_SUPPORT, caseId: 'C'.repeat(21) })],
    ['SSN', () => dedAddenda({ ...CHILD_SUPPORT, ssn: '12345678' })],
    ['FIPS code', () => dedAddenda({ ...CHILD_SUPPORT, fipsCode: '28' })],
    ['pay date', () => dedAddenda({ ...CHILD_SUPPORT, payDate: '2027-02-30' })],
    ['amount', () => rmrAddenda({ invoiceNumber: 'A', amountCents: -1 })],
    ['tax type', () => txpAddenda({ ...TAX, taxType: '941050' })],
    ['tax amounts', () => txpAddenda({ ...TAX, amounts: [] })],
    [
      'addenda',
      () =>
        txpAddenda({
          ...TAX,
          amounts: Array(3).fill({ type: 'TOTAL', amountCents: 9_999_999_999 }),
          verification: 'VERIFY',
        }),
    ],
  ])('refuses a bad %s', (field, write) => {
    expect(write).toThrow(expect.objectContaining({ field }));
  });

  it('reads either terminator, and keeps other text as it is', () => {
    expect(readRemittance(['RMR*IV*A**1~RMR*IV*B**2.5\\']).invoices.lines.map((line) => line.amountCents)).toEqual([
      100, 250,
    ]);
    expect(readRemittance(['Rent for April'.padEnd(80)])).toEqual({ text: 'Rent for April' });
  });
});
