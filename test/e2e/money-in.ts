import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FROM = '2026-07-01';
/** The Board of Architecture's registration fees, each with its sub-revenue and its convenience fee. */
const SALES = [
  { chargeId: '1', itemType: '1', subRevenue: '1E', amountCents: 6000, feeChargeId: '2', feeCents: 300 },
  { chargeId: '3', itemType: '2', subRevenue: '1A', amountCents: 20_000, feeChargeId: '4', feeCents: 700 },
  { chargeId: '5', itemType: '3', subRevenue: '1A', amountCents: 25_000, feeChargeId: '6', feeCents: 700 },
];

export const paymentOf = (sale, reference = `sale-${sale.chargeId}`, paidAt = '2027-01-04T10:00:00-06:00') => ({
  reference,
  division: 'BOA',
  method: 'visa',
  paidAt,
  lines: [
    { chargeId: sale.chargeId, amountCents: sale.amountCents },
    { chargeId: sale.feeChargeId, amountCents: sale.feeCents },
  ],
});

/** Each step of Monday 2027-01-04's card payments, from the tables to the approved documents. */
export const moneyIn = {
  async enterTables({ bfc, bfc2 }) {
    const enter = async (path, body) => {
      const { id } = await bfc.post(path, { ...body, effectiveFrom: FROM });
      expect((await bfc.attempt(`${path}/${id}/approve`)).status).toBe(403);
      await bfc2.post(`${path}/${id}/approve`);
    };
    await bfc.post('/v1/divisions', { code: 'BOA', agency: '848', name: 'Board of Architecture', methods: ['visa'] });
    for (const { chargeId, itemType, subRevenue, amountCents, feeChargeId, feeCents } of SALES) {
      const lines = [{ fund: '3848', revenueSource: '41415', subRevenue, percent: '100' }];
      await enter('/v1/fund-distributions', { agency: '848', itemType, lines });
      await enter('/v1/charges', { chargeId, division: 'BOA', itemType, description: 'Registration', amountCents });
      const fee = { chargeId: feeChargeId, itemType: '888', description: 'Convenience fee', amountCents: feeCents };
      await enter('/v1/charges', { ...fee, division: 'BOA' });
    }
  },

  async takePayments({ portal }) {
    for (const sale of SALES) {
      const first = await portal.attempt('/v1/payments', paymentOf(sale));
      expect(first).toMatchObject({
        status: 201,
        body: { settlementDay: '2027-01-04', totalCents: sale.amountCents + sale.feeCents },
      });
      expect(first.body.allocations).toMatchObject([
        { agency: '848', fund: '3848', revenueSource: '41415', amountCents: sale.amountCents },
        { agency: '130', fund: '3126', amountCents: sale.feeCents },
      ]);
      expect(await portal.attempt('/v1/payments', paymentOf(sale))).toMatchObject({ status: 200, body: first.body });
    }
    const malformed = await portal.attempt('/v1/payments', { ...paymentOf(SALES[0]), paidAt: 'Monday' });
    expect(malformed).toMatchObject({ status: 400, body: { detail: expect.stringContaining('paidAt') } });
    const fee = { reference: 'fee-1', stream: 'card', settlementDay: '2027-01-04', amountCents: 1159 };
    await portal.post('/v1/processing-fees', fee);
    expect((await portal.attempt('/v1/processing-fees', fee)).status).toBe(200);
  },

  async expectDocuments({ bfc, folder }) {
    const transfers = await bfc.list('/v1/transfers');
    expect(transfers).toMatchObject([
      {
        stream: 'card',
        netCents: 51_541,
        transferFeeCents: 250,
        bankAmountCents: 51_291,
        expectedOn: '2027-01-06',
        status: 'expected',
      },
    ]);
    const documents = await bfc.list(`/v1/cc-documents?transferId=${transfers[0].id}`);
    const amountsOf = (agency) =>
      documents
        .find((document) => document.agency === agency)
        .lines.map((line) => line.amountCents)
        .sort((a, b) => a - b);
    expect(documents.map((document) => document.status)).toEqual(['suspended', 'suspended']);
    expect(amountsOf('848')).toEqual([6000, 45_000]);
    expect(amountsOf('130')).toEqual([-1159, -250, 1700]);
    expect((await bfc.attempt(`/v1/cc-documents/${documents[0].id}/approve`)).status).toBe(409);

    // A line has its amount at positions 80 to 93, and I or D at 94.
    const files = readdirSync(join(folder, 'saas'));
    expect(files).toHaveLength(1);
    const records = readFileSync(join(folder, 'saas', files[0]), 'ascii').split('\n');
    const inFile = records
      .filter((record) => record.startsWith('L'))
      .map((line) => Number(line.slice(79, 93)) * { I: 1, D: -1 }[line[93]]);
    expect(inFile.sort((a, b) => a - b)).toEqual([-1159, -250, 1700, 6000, 45_000]);
  },

  async approveDocuments({ bfc, agency }) {
    const [transfer] = await bfc.list('/v1/transfers');
    expect(transfer.status).toBe('matched');
    for (const { id } of await bfc.list(`/v1/cc-documents?transferId=${transfer.id}`)) {
      expect((await agency.attempt(`/v1/cc-documents/${id}/approve`)).status).toBe(403);
      expect(await bfc.post(`/v1/cc-documents/${id}/approve`)).toMatchObject({ status: 'approved' });
    }
  },

  async expectReleased({ bfc }) {
    expect(await bfc.list('/v1/cc-documents')).toMatchObject([{ status: 'released' }, { status: 'released' }]);
  },
};
