import { deepStrictEqual, strictEqual } from 'node:assert';
import { writeBai2 } from '@fisc/bai2';
import { addDays } from '@fisc/calendar';
import { STATE_ACCOUNT } from '../../apps/sandbox/src/sandbox-settings';
import { figure, secondsOf } from '../benchmark';
import { growthOf, growthRow } from '../stage/growth';
import { HealthWatch } from '../stage/health';
import { FIRST_DAY, type Stage, staged } from '../stage/stage';
import { PayOffice } from './pay-office';

const FIRST_BALANCE_CENTS = 100_000_000_000;

/** The day's final statement, on which every outstanding warrant is paid, in no order. */
async function statementOf(stage: Stage, day: string, openingCents: number, closingCents: number): Promise<Buffer> {
  const warrants = await stage.query(
    `SELECT number, amount_cents FROM disbursement.disbursements WHERE status = 'issued' ORDER BY md5(number)`,
  );
  const account = {
    accountNumber: STATE_ACCOUNT,
    balances: [
      { typeCode: '010', amountCents: openingCents },
      { typeCode: '015', amountCents: closingCents },
    ],
    details: warrants.map(({ number, amount_cents: cents }, i) => ({
      typeCode: '475',
      amountCents: Number(cents),
      bankReference: `${day.replaceAll('-', '')}${i}`,
      customerReference: number,
      text: 'CHECK PAID',
    })),
  };
  const groups = [{ originator: 'BANK', asOfDate: day, accounts: [account] }];
  return Buffer.from(writeBai2({ sender: 'BANK', receiver: 'STATE', createdOn: addDays(day, 1), fileId: '1', groups }));
}

export const statement = staged('statement', 'embedded', async (stage, { scaled }) => {
  const office = await PayOffice.open(stage, scaled(10_000));
  const health = new HealthWatch(stage);
  let [day, balanceCents] = [FIRST_DAY, FIRST_BALANCE_CENTS];
  const growth = await growthOf(scaled(100_000), async (size) => {
    const cents = await office.release(size, 'R');
    strictEqual((await stage.api.bfc.post('/v1/pay-cycles')).warrantCount, size);
    const file = await statementOf(stage, day, balanceCents, (balanceCents -= cents));
    await office.settle((day = addDays(day, 1)));
    const seconds = await health.during(async () => {
      const untilMatched = await secondsOf(() => stage.api.bfc.post('/v1/bank-files', file));
      await office.settle(day);
      return untilMatched;
    });
    const left = await stage.query(`
      SELECT (SELECT count(*)::int FROM reconciliation.bank_lines WHERE status <> 'matched') lines,
        (SELECT count(*)::int FROM disbursement.disbursements WHERE status <> 'paid') warrants`);
    deepStrictEqual(left, [{ lines: 0, warrants: 0 }]);
    return seconds;
  });
  return [
    growthRow(`Statement of ${figure(growth.size)} paid warrants matched`, growth),
    health.slowest('Statement'),
    await stage.peakMemory('Statement'),
  ];
});
