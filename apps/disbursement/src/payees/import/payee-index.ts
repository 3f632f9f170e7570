import { type Session, sql } from '@fisc/database';
import { payeeKey } from '../payee-key';
import type { Payee } from '../payee.entity';

type PayeeKey = Pick<Payee, 'vendorNumber' | 'mailCode'>;
type KnownPayee = Pick<Payee, 'id' | 'name'>;
export type KnownPayees = Map<string, KnownPayee>;

/** The payees that rows name, by `payeeKey`. */
export async function payeesNamedIn(
  session: Session,
  rows: readonly { values: Partial<PayeeKey> }[],
): Promise<KnownPayees> {
  const numbers = [...new Set(rows.flatMap(({ values }) => values.vendorNumber ?? []))];
  const payees = await session.rows<KnownPayee & PayeeKey>(
    sql`SELECT id, name, vendor_number, mail_code FROM payees WHERE vendor_number = ANY(${numbers})`,
  );
  return new Map(payees.map((payee) => [payeeKey(payee), payee]));
}
