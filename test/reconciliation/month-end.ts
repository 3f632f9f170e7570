import { openPayOffice, WHY } from '../disbursement/pay-office';
import { linesOf, portalWorld } from '../settlement/portal-world';
import { bankStaff, confirmationText, credit, debit, returnRecords, returnsText } from './bank-desk';

/**
 * All four services in the last week of January 2027, with a bank that the test plays. It ends on Monday February 1
 * at 08:00, with Friday's statement in. The account opens with $100,000.00.
 *
 * | Day | The state | The bank's statement |
 * |---|---|---|
 * | Mon 25 | Cards net 515.41. ACH of 2,100.00, 50.00 and 70.00 (rejected). Warrants of 123.45, 400.00 and 9.00 (cancelled) | |
 * | Wed 27 | Cards net 63.00 | +512.91, −2,150.00, −123.45 |
 * | Thu 28 | The 50.00 comes back. Cards net 207.00. ACH of 800.00 | +50.00 |
 * | Fri 29 | | +60.50, a charge of −12.00 that nobody has explained yet |
 */
export async function playMonthEnd() {
  const office = await openPayOffice({ services: undefined, now: '2027-01-25T10:00:00-06:00' });
  const [portal, staff] = [portalWorld(office), bankStaff(office)];
  const lastFile = async () => (await office.bfc.list('/v1/ach-files')).at(-1);

  await portal.enterArchitecture();
  const payment = await portal.pay(linesOf([1, 6000], [2, 300]));
  await portal.pay(linesOf([3, 20_000], [4, 700]));
  await portal.pay(linesOf([5, 25_000], [6, 700]));
  await portal.chargeFee(1159, '2027-01-25');
  const [vendor, closed] = [await office.readyPayee(), await office.readyPayee()];
  await office.release(closed, [5000]);
  for (const cents of [210_000, 7000]) await office.release(vendor, [cents]);
  for (const cents of [12_345, 40_000, 900]) await office.release(vendor, [cents], { pdt: 'R' });
  await office.cycle();
  const issued = await office.bfc.list('/v1/disbursements');
  const [paid, returned, rejected, cleared, outstanding, cancelled] = [210_000, 5000, 7000, 12_345, 40_000, 900].map(
    (cents) => issued.find(({ amountCents }) => amountCents === cents),
  );
  const file = await lastFile();
  await staff.apply(confirmationText(`${file.name},,ACCEPTED,,`, `${file.name},${rejected.traceNumber},REJECTED,,`));
  await office.askAndApprove(`/v1/disbursements/${cancelled.id}/cancel`, WHY);

  await office.at('2027-01-27', '10:00');
  await portal.pay(linesOf([1, 6000], [2, 300]));
  await office.at('2027-01-28', '08:00');
  const wednesday = [credit(51_291), debit(215_000), { code: '475', amountCents: 12_345, number: cleared.number }];
  await staff.state({ day: '2027-01-27', openingCents: 10_000_000, lines: wednesday });
  await staff.apply(returnsText(returnRecords({ ...returned, accountNumber: closed.accountNumber }, 'R02')));
  await portal.pay(linesOf([3, 20_000], [4, 700]));
  await office.release(vendor, [80_000]);
  await office.cycle();
  const unsettledFile = await lastFile();
  await staff.apply(confirmationText(`${unsettledFile.name},,ACCEPTED,,`));

  await office.at('2027-01-29', '08:00');
  await staff.state({ day: '2027-01-28', openingCents: 9_823_946, lines: [{ code: '257', amountCents: 5000 }] });
  await office.at('2027-02-01', '08:00');
  const friday = [credit(6050), { code: '698', amountCents: 1200, text: 'SERVICE CHARGE' }];
  await staff.state({ day: '2027-01-29', openingCents: 9_828_946, lines: friday });

  const transfers = await office.bfc.list('/v1/transfers');
  const payments = { paid, returned, rejected, cleared, outstanding };
  return { office: { ...office, ...staff }, payment, transfers, file, unsettledFile, ...payments };
}

/** Changes or drops one table's rows behind the product's back, reads, and puts them back. */
export async function whileTampered(fisc, place, where, change, read) {
  const [service, table] = place.split('.');
  const run = (statements) =>
    fisc.query(service, `DO $$ BEGIN SET LOCAL session_replication_role = replica; ${statements}; END $$`);
  await run(`
    CREATE TABLE untouched AS SELECT * FROM ${table};
    ${change ? `UPDATE ${table} SET ${change}` : `DELETE FROM ${table}`} WHERE ${where};
    IF NOT FOUND THEN RAISE 'No row was changed'; END IF`);
  try {
    return await read();
  } finally {
    await run(
      `DELETE FROM ${table}; INSERT INTO ${table} OVERRIDING SYSTEM VALUE SELECT * FROM untouched; DROP TABLE untouched`,
    );
  }
}
