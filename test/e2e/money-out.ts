import { readFileSync } from 'node:fs';
import { X12Parser } from 'node-x12';
import { achFilesAtBank } from '../support/files';

const ACCOUNT = '440055006600';
const LINES = [100, 700, 700, 200, 400].map((dollars, i) => ({
  fund: '1000',
  object: '7321',
  amountCents: dollars * 100,
  invoiceNumber: `INV-${i + 1}`,
}));

/** The records of each NACHA file that reached the bank, oldest first. */
const achFiles = (folder) => achFilesAtBank(folder).map((path) => readFileSync(path, 'ascii').split(/\r?\n/));
const ofType = (records, type) => records.filter((record) => record.startsWith(type));
const entryOf = (record) => ({
  code: record.slice(1, 3),
  account: record.slice(12, 29).trim(),
  cents: Number(record.slice(29, 39)),
});

/** Each step of a vendor's first payment, from its prenote on 2027-01-04 to its journal entries. */
export const moneyOut = {
  async enterVendor({ banking }) {
    const bankAccount = { routingNumber: '123456780', accountNumber: ACCOUNT, type: 'checking' };
    const vendor = { vendorNumber: 'V0000000017', mailCode: '001', name: 'Example Office Supply', kind: 'vendor' };
    expect(await banking.post('/v1/payees', { ...vendor, bankAccount })).toMatchObject({
      achStatus: 'hold',
      confirmation: 'new',
      approvableOn: '2027-01-19',
      bankAccount: { accountNumber: '****6600' },
    });
  },

  async expectPrenote({ banking2, folder }) {
    expect(achFiles(folder).map((file) => ofType(file, '6').map(entryOf))).toEqual([
      [{ code: '23', account: ACCOUNT, cents: 0 }],
    ]);
    const [{ id }] = await banking2.list('/v1/payees');
    expect((await banking2.attempt(`/v1/payees/${id}/approve`)).status).toBe(409);
  },

  async releaseClaim({ banking, banking2, agency, bfc }) {
    const [{ id: payeeId }] = await banking.list('/v1/payees');
    expect((await banking.attempt(`/v1/payees/${payeeId}/approve`)).status).toBe(403);
    expect(await banking2.post(`/v1/payees/${payeeId}/approve`)).toMatchObject({ achStatus: 'approved' });
    const claim = { agency: '848', documentNumber: 'C0000001', payeeId, totalCents: 210_000, lines: LINES };
    const { id } = await agency.post('/v1/claims', claim);
    expect(await agency.attempt('/v1/claims', claim)).toMatchObject({ status: 200, body: { id } });
    await bfc.post(`/v1/claims/${id}/release`);
  },

  async expectIssued({ bfc, folder }) {
    const [, night, ...others] = achFiles(folder);
    expect(others).toEqual([]);
    expect(ofType(night, '5').map((header) => header.slice(50, 53))).toEqual(['CTX']);
    const [entry, ...otherEntries] = ofType(night, '6');
    expect([entryOf(entry), otherEntries]).toEqual([{ code: '22', account: ACCOUNT, cents: 210_000 }, []]);
    expect(await bfc.list('/v1/disbursements')).toMatchObject([
      {
        method: 'ach',
        status: 'issued',
        amountCents: 210_000,
        issuedOn: '2027-01-19',
        settlesOn: '2027-01-21',
        traceNumber: entry.slice(79, 94),
      },
    ]);

    const edi = ofType(night, '705')
      .map((addenda) => addenda.slice(3, 83))
      .join('');
    const [{ segments }] = new X12Parser(true).parse(edi.trimEnd()).functionalGroups[0].transactions;
    const values = (tag, ...positions) =>
      segments
        .filter((segment) => segment.tag === tag)
        .map((segment) => positions.map((position) => segment.valueOf(position)));
    expect(values('BPR', 2).flat().map(Number)).toEqual([2100]);
    expect(values('RMR', 2, 4).map(([invoice, amount]) => [invoice, amount * 100])).toEqual(
      LINES.map((line) => [line.invoiceNumber, line.amountCents]),
    );
  },

  async expectPaid({ bfc }) {
    expect(await bfc.list('/v1/disbursements')).toMatchObject([{ status: 'paid' }]);
    const totals = {};
    for (const { transactionCode, debits, credits, amountCents } of await bfc.list('/v1/journal-entries')) {
      const posting = `${transactionCode}: ${debits.toSorted()} to ${credits.toSorted()}`;
      totals[posting] = (totals[posting] ?? 0) + amountCents;
    }
    expect(totals).toEqual({
      '280: 3501 to 1211': 210_000,
      '481: 1211,3500 to 1012,3501': 210_000,
      '486: 1012 to 0070': 210_000,
    });
  },
};
