import { LINE_KINDS } from '@fisc/contracts';
import fc from 'fast-check';
import { architectureLines, totalLine } from '../testing/total-lines';
import { documentNumber, draftAdjustment, draftTransfer } from './draft-documents';

const add = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0);
const amountsOf = ({ lines }) => lines.map((line) => line.amountCents);

describe('draftTransfer', () => {
  it("gives the Board of Architecture's day a document for each agency", () => {
    const drafts = draftTransfer(architectureLines(), 51291, 99);
    expect(drafts.map((draft) => [draft.agency, draft.totalCents, amountsOf(draft)])).toEqual([
      ['848', 51000, [6000, 45000]],
      ['130', 291, [1700, -1159, -250]],
    ]);
  });

  it('nets neither a refund nor a chargeback against receipts, and leaves out a total of nothing', () => {
    const lines = [
      totalLine('848', -100, { kind: 'chargeback' }),
      totalLine('848', -900, { kind: 'refund' }),
      totalLine('848', 1000),
      totalLine('601', 0),
    ];
    expect(draftTransfer(lines, 0, 99).map(amountsOf)).toEqual([[1000, -900, -100]]);
  });

  it.each([
    [99, [99]],
    [100, [99, 1]],
    [199, [99, 99, 1]],
  ])('spreads %i lines as %j', (count, sizes) => {
    const lines = Array.from({ length: count }, () => totalLine('848', 1));
    expect(draftTransfer(lines, count, 99).map((draft) => draft.lines.length)).toEqual(sizes);
  });

  it('refuses lines that are a cent off the bank amount', () => {
    expect(() => draftTransfer(architectureLines(), 51290, 99)).toThrow('add up to $512.91, and must be $512.90');
  });

  it("makes documents that add up to any transfer's bank amount, with each total once, under its own agency", () => {
    const anyLine = fc
      .tuple(fc.constantFrom('130', '601', '848'), fc.integer(), fc.constantFrom(...LINE_KINDS))
      .map(([agency, cents, kind]) => totalLine(agency, cents, { kind }));
    fc.assert(
      fc.property(fc.array(anyLine, { maxLength: 700, size: 'max' }), (lines) => {
        const bankAmount = add(amountsOf({ lines }));
        const drafts = draftTransfer(lines, bankAmount, 99);
        expect(add(drafts.map((draft) => draft.totalCents))).toBe(bankAmount);
        for (const draft of drafts) {
          expect(add(amountsOf(draft))).toBe(draft.totalCents);
          expect(draft.lines.length).toBeLessThanOrEqual(99);
          expect(new Set(draft.lines.map((line) => line.agency))).toEqual(new Set([draft.agency]));
        }
        const idsOf = (some) => some.map((line) => line.id).sort();
        expect(idsOf(drafts.flatMap((draft) => draft.lines))).toEqual(idsOf(lines.filter((line) => line.amountCents)));
      }),
    );
  });
});

describe('draftAdjustment', () => {
  it('makes one document of nothing, under the agency that gains most', () => {
    const lines = [totalLine('130', -6300), totalLine('130', 300), totalLine('848', 6000)];
    expect(draftAdjustment(lines, 99)).toEqual([{ agency: '848', totalCents: 0, lines }]);
  });

  it('refuses one that would move cash', () => {
    expect(() => draftAdjustment([totalLine('848', 1)], 99)).toThrow('must be $0.00');
  });
});

describe('documentNumber', () => {
  it("fills SAAS's eleven positions, and never wraps around", () => {
    expect([documentNumber('PORT', 42), documentNumber('W', 10_000_000)]).toEqual(['PORT0000042', 'W0010000000']);
    expect(() => documentNumber('PORT', 10_000_000)).toThrow('used up');
  });
});
