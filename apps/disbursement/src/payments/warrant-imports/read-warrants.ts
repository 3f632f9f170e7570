import { addDays, type IsoDate } from '@fisc/calendar';
import { groupBy, newId } from '@fisc/database';
import { field } from '@fisc/http';
import { formatDollars } from '@fisc/money';
import { MAX_ENTRY_CENTS } from '@fisc/nacha';
import { cell, type CellType, optional, required, type RowOf } from '@fisc/tables';
import { type KnownPayees, payeeKey } from '../../payees';
import { fundCell, type ImportedFile, type RowGroup } from '../../sheets/file-rows';
import type { ImportedWarrant } from './warrant-import.entity';

/** A bank pads a number to its own width. */
const numberCell: CellType<string> = (text, context) => cell.code(9)(text.replace(/^0+(?=\d{9})/, ''), context);

export const WARRANT_COLUMNS = {
  number: required(numberCell, 'warrant', 'warrant number', 'check number', 'serial number'),
  issuedOn: required(cell.date(), 'issued', 'issue date', 'date'),
  agency: required(cell.code(3), 'agency code', 'AGCY'),
  fund: required(fundCell),
  payeeName: required(cell.text(100), 'payee', 'name'),
  amountCents: required(cell.cents()),
  vendorNumber: optional(cell.code(11), 'vendor', 'vendor id', 'vendor code'),
  mailCode: optional(cell.code(3), 'MC'),
  expiresOn: optional(cell.date(), 'expires', 'expiry date', 'expiration date'),
  // A register that also lists paid or void warrants must not be taken for the outstanding ones.
  status: optional(cell.oneOf(['issued', 'outstanding'])),
};
const OWN_KEYS = ['issuedOn', 'agency', 'payeeName', 'vendorNumber', 'mailCode', 'expiresOn'] as const;

export type WarrantRows = RowGroup<RowOf<typeof WARRANT_COLUMNS>>;

interface Terms {
  today: IsoDate;
  lifeDays: number;
  payees: KnownPayees;
}

/** Each fault is the key of its column, and what to say. */
function faultsOf({ number, agency, payeeName, issuedOn, expiresOn, amountCents }: ImportedWarrant, today: IsoDate) {
  const faults: [string, string | false][] = [
    ['number', !/^(?!0+$)\d+$/.test(number) && 'A warrant number has only digits, and is not 0.'],
    ['agency', !field.agency.safeParse(agency).success && 'An agency code has three digits or capitals.'],
    ['payeeName', /\p{Cc}/u.test(payeeName) && 'It holds a line break or a tab. Give the name alone.'],
    ['issuedOn', issuedOn > today && `${issuedOn} is in the future.`],
    ['issuedOn', expiresOn <= today && `The warrant expired on ${expiresOn}, and is not outstanding. Leave it out.`],
    ['expiresOn', [issuedOn, expiresOn].some((day) => !field.date.safeParse(day).success) && 'Check the year.'],
    [
      'amountCents',
      (amountCents < 1 || amountCents > MAX_ENTRY_CENTS) &&
        `A warrant is for $0.01 to ${formatDollars(MAX_ENTRY_CENTS)}.`,
    ],
  ];
  return faults.filter((fault): fault is [string, string] => fault[1] !== false);
}

/** One warrant a row. One that draws on several funds has a row for each, with that fund's part. */
export function readWarrants(file: ImportedFile<typeof WARRANT_COLUMNS>, { today, lifeDays, payees }: Terms) {
  return [...groupBy(file.rows, ({ values }) => values.number)].flatMap(([number, group]) => {
    const own = file.shared(group, OWN_KEYS, `warrant ${number}`);
    if (!own) return [];
    const before = file.problems.length;
    for (const [first, again] of groupBy(group, ({ values }) => values.fund).values()) {
      if (again) file.refuse(again.row, 'number', `Warrant ${number} is in row ${first.row} too. Keep only one.`);
    }
    const { vendorNumber = '', mailCode = '' } = own;
    const key = payeeKey({ vendorNumber, mailCode });
    const payee = payees.get(key);
    if (vendorNumber && !mailCode) file.refuse(group[0].row, 'mailCode', 'A vendor number needs it.');
    else if (vendorNumber && !payee) {
      file.refuse(group[0].row, 'vendorNumber', `There is no payee ${key}. Enter it, or leave this empty.`);
    }
    const lines = group.map(({ values: { fund, amountCents } }) => ({ fund, amountCents }));
    const warrant: ImportedWarrant = {
      id: newId(),
      number,
      agency: own.agency,
      payeeId: payee?.id ?? null,
      payeeName: own.payeeName,
      issuedOn: own.issuedOn,
      expiresOn: own.expiresOn ?? addDays(own.issuedOn, lifeDays),
      amountCents: lines.reduce((sum, line) => sum + line.amountCents, 0),
      lines,
    };
    for (const [column, message] of faultsOf(warrant, today)) file.refuse(group[0].row, column, message);
    for (const { row, values } of group) {
      if (group.length > 1 && values.amountCents < 1)
        file.refuse(row, 'amountCents', "A fund's part is at least $0.01.");
    }
    return file.problems.length === before ? [{ group, warrant }] : [];
  });
}
