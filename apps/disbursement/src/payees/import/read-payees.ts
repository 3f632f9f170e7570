import { groupBy } from '@fisc/database';
import { validate } from '@fisc/http';
import { orProblem, Problem } from '@fisc/problems';
import { cell, CellRefusal, type CellType, optional, required, type RowOf } from '@fisc/tables';
import { type FileRow, type ImportedFile, referenceCell, type RowGroup } from '../../sheets/file-rows';
import type { CarriedOver } from '../payee-entry';
import { payeeKey } from '../payee-key';
import { ACH_STATUSES, CONFIRMATIONS, PAYEE_KINDS } from '../payee.entity';
import { newPayee, type NewPayee } from '../payees.schemas';

const routingCell: CellType<{ number: string; hasLostZeros: boolean }> = (text, context) => {
  const number = cell.code(9)(text.replace(/[\s-]/g, ''), context);
  if (number instanceof CellRefusal) return number;
  return { number, hasLostZeros: text.normalize('NFKC').replace(/\.0+$|\D/g, '').length < number.length };
};

export const PAYEE_COLUMNS = {
  vendorNumber: required(cell.code(11), 'vendor', 'vendor id', 'vendor code'),
  mailCode: required(cell.code(3), 'MC'),
  name: required(cell.text(100), 'payee', 'payee name', 'vendor name'),
  kind: required(cell.oneOf(PAYEE_KINDS), 'payee kind', 'payee type'),
  address: optional(cell.text(400), 'address 1', 'address line 1', 'line 1', 'street'),
  address2: optional(cell.text(100), 'address line 2', 'line 2'),
  city: optional(cell.text(60)),
  state: optional(cell.text(30)),
  postalCode: optional(referenceCell(12), 'zip', 'zip code'),
  country: optional(cell.text(60)),
  routingNumber: optional(routingCell, 'routing', 'ABA', 'ABA number'),
  accountNumber: optional(cell.accountNumber(), 'account', 'bank account', 'bank account number'),
  accountType: optional(cell.oneOf(['checking', 'savings'], { C: 'checking', S: 'savings' }), 'type'),
  holder: optional(cell.oneOf(['business', 'consumer'], { personal: 'consumer' }), 'account holder'),
  fixedAmount: optional(cell.cents(), 'fixed cents'),
  authorization: optional(referenceCell(60), 'authorization reference'),
  signedOn: optional(cell.date(), 'signed', 'authorization date'),
  achStatus: optional(cell.oneOf(ACH_STATUSES, { A: 'approved', H: 'hold' })),
  confirmation: optional(cell.oneOf(CONFIRMATIONS, { A: 'new', B: 'awaiting', C: 'confirmed' })),
};
type PayeeRow = RowOf<typeof PAYEE_COLUMNS>;
type PayeeFile = ImportedFile<typeof PAYEE_COLUMNS>;

const ADDRESS_KEYS = ['address', 'address2', 'city', 'state', 'postalCode', 'country'] as const;
const OWN_KEYS = ['name', 'kind', ...ADDRESS_KEYS, 'achStatus', 'confirmation'] as const;

export const PAYEE_FIELD_KEYS = {
  line1: 'address',
  line2: 'address2',
  type: 'accountType',
  fixedCents: 'fixedAmount',
  reference: 'authorization',
  bankAccounts: 'accountNumber',
};

export interface ReadPayee {
  group: RowGroup<PayeeRow>;
  payee: NewPayee;
  carriedOver?: CarriedOver;
}

function addressOf({
  address,
  address2,
  city,
  state,
  postalCode,
  country,
}: Pick<PayeeRow, (typeof ADDRESS_KEYS)[number]>) {
  if (!(address2 ?? city ?? state ?? postalCode ?? country)) return address?.replace(/\r\n?/g, '\n');
  const isShortZip = !country && /^\d{3,4}$/.test(postalCode ?? '');
  const zip = isShortZip ? postalCode?.padStart(5, '0') : postalCode;
  const [line1, ...rest] = address?.split(/\s*[\r\n]+\s*/) ?? [];
  const line2 = [...rest, address2].filter(Boolean).join(', ') || undefined;
  return { line1, line2, city, state, postalCode: zip, country };
}

const hasAccount = ({ values }: FileRow<PayeeRow>) =>
  (values.routingNumber ?? values.accountNumber ?? values.fixedAmount) !== undefined;

const accountOf = ({ values }: FileRow<PayeeRow>) => ({
  routingNumber: values.routingNumber?.number,
  accountNumber: values.accountNumber,
  type: values.accountType,
  holder: values.holder,
  ...((values.authorization ?? values.signedOn) && {
    authorization: { reference: values.authorization, signedOn: values.signedOn },
  }),
  ...(values.fixedAmount !== undefined && { fixedCents: values.fixedAmount }),
});

/** What dropped a routing number's zero drops an account number's too, where only a prenote would show it. */
function checkZeros(file: PayeeFile, isPrenoted: boolean): void {
  const damaged = file.rows.find(({ values }) => values.routingNumber?.hasLostZeros);
  if (!damaged) return;
  const fact =
    'It has fewer than nine digits. If a spreadsheet dropped its leading zero, account numbers lost theirs too.';
  if (isPrenoted) file.warn(damaged.row, 'routingNumber', `${fact} Check them.`);
  else file.refuse(damaged.row, 'routingNumber', `${fact} Export the file again, with both columns as text.`);
}

/** One payee a row. An employee whose pay is split has a row for each account. */
export function readPayees(file: PayeeFile, isCarriedOver: boolean): ReadPayee[] {
  checkZeros(file, !isCarriedOver);
  const approved = !isCarriedOver && file.rows.find(({ values }) => values.achStatus === 'approved');
  if (approved) {
    file.warn(approved.row, 'achStatus', 'Unless the import is marked as carried over, every account is prenoted.');
  }
  // Once the file gives statuses, a row without one is taken for neither approved nor confirmed.
  const usualStatus = file.has('achStatus') ? 'hold' : 'approved';
  const usualConfirmation = file.has('confirmation') ? 'new' : 'confirmed';
  return [...groupBy(file.rows, ({ values }) => payeeKey(values))].flatMap(([key, group]) => {
    const own = file.shared(group, OWN_KEYS, `payee ${key}`);
    if (!own) return [];
    const [first, second] = group;
    if (second && (own.kind !== 'employee' || !group.every(hasAccount))) {
      file.refuse(second.row, 'vendorNumber', `Payee ${key} is in row ${first.row} too. Keep only one.`);
      return [];
    }
    const accounts = group.filter(hasAccount).map(accountOf);
    const { vendorNumber, mailCode } = first.values;
    const body = {
      vendorNumber,
      mailCode,
      name: own.name,
      kind: own.kind,
      address: addressOf(own),
      ...(second || first.values.fixedAmount !== undefined ? { bankAccounts: accounts } : { bankAccount: accounts[0] }),
    };
    const payee = orProblem(() => validate(newPayee, body));
    if (payee instanceof Problem) {
      file.refuseRecord(group, payee, PAYEE_FIELD_KEYS);
      return [];
    }
    const { achStatus = usualStatus, confirmation = usualConfirmation } = own;
    return [{ group, payee, carriedOver: isCarriedOver && achStatus === 'approved' ? { confirmation } : undefined }];
  });
}
