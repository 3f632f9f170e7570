import { type Session, type Sql, sql } from '@fisc/database';
import { type Cents, formatDollars, sumBy } from '@fisc/money';
import { againstRule } from '@fisc/problems';

/** A report is built in memory. */
const MOST_ROWS = 250_000;

export async function reportRows<Row>(session: Session, query: Sql): Promise<Row[]> {
  const rows = await session.rows<Row>(sql`${query} LIMIT ${MOST_ROWS + 1}`);
  if (rows.length <= MOST_ROWS) return rows;
  throw againstRule(
    'report_too_large',
    `The report would have more than ${MOST_ROWS.toLocaleString('en-US')} rows. Ask for fewer days, or for one agency.`,
  );
}

/** Of `disbursements d` and `payees p`. */
export const PAYMENT_FIELDS = sql`d.id disbursement_id, d.number, d.issued_on, d.agency, p.vendor_number, p.mail_code, d.payee_name, d.status`;
export const REISSUE_NUMBER = sql`(SELECT number FROM disbursements WHERE reissue_of = d.id) reissue_number`;

export const PAYEE_COLUMNS = [
  { header: 'Vendor number', key: 'vendorNumber' },
  { header: 'Mail code', key: 'mailCode' },
  { header: 'Payee', key: 'payeeName' },
] as const;

export const totalsOf = (rows: readonly { amountCents: Cents }[]) => ({
  count: rows.length,
  totalCents: sumBy(rows, (row) => row.amountCents),
});

/** `2 payments, $30.00` */
export const totalsInWords = (noun: string, { count, totalCents }: ReturnType<typeof totalsOf>): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}, ${formatDollars(totalCents)}`;

export function subtitlesOf(verb: string, { from, to, agency }: Partial<Record<'from' | 'to' | 'agency', string>>) {
  const days = from === to ? from && `on ${from}` : [from && `from ${from}`, to && `up to ${to}`].join(' ').trim();
  return [days && `${verb} ${days}`, agency && `Agency ${agency}`].filter((line): line is string => Boolean(line));
}
