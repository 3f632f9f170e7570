import { type Bai2Account, typeCodeName } from '@fisc/bai2';
import { formatDollars } from '@fisc/money';
import type { ShownRecord } from '@fisc/text';
import type { ShownRecords } from './bank-files.schemas';

type Shown = ShownRecords['data'][number];
type Field = Shown['fields'][number];

const amount = (name: string, cents: number): Field => ({ name, value: String(cents), meaning: formatDollars(cents) });

function fieldsOf(name: string, value: unknown): Field[] {
  if (value === undefined || name === 'meaning') return [];
  if (name === 'balances') {
    return (value as Bai2Account['balances']).flatMap(({ typeCode, amountCents }) =>
      amountCents === undefined ? [] : amount(`${typeCodeName(typeCode)} (${typeCode})`, amountCents),
    );
  }
  if (name === 'amountCents' && typeof value === 'number') return [amount(name, value)];
  if (typeof value !== 'string') return [{ name, value: JSON.stringify(value) }];
  return [name === 'typeCode' ? { name, value, meaning: typeCodeName(value) } : { name, value }];
}

/** A BAI2 record in the shape of a NACHA one: each field as the file has it, with its meaning beside it. */
export const withNamedFields = ({ line, type, fields }: ShownRecord): Shown => ({
  line,
  type,
  fields: Object.entries(fields).flatMap(([name, value]) => fieldsOf(name, value)),
});
