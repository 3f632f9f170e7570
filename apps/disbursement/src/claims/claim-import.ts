import { chunksOf, groupBy, joinByIndex } from '@fisc/database';
import { runImport, validate } from '@fisc/http';
import { formatDollars } from '@fisc/money';
import { orProblem, Problem } from '@fisc/problems';
import { cell, optional, required, type RowOf } from '@fisc/tables';
import type { Tx } from '@fisc/write-path';
import { MAX_REFERENCE_LENGTH } from '@fisc/x12';
import { Injectable } from '@nestjs/common';
import { type KnownPayees, payeeKey, payeesNamedIn } from '../payees';
import { fundCell, ImportedFile, referenceCell, type RowGroup } from '../sheets/file-rows';
import type { TotalledImportQuery } from '../sheets/imports.schemas';
import { ClaimEntry } from './claim-entry';
import { newClaim, type NewClaim } from './claims.schemas';
import { exception } from './entry-checks';
import { PDTS } from './pdt';

const reference = referenceCell(MAX_REFERENCE_LENGTH);

const COLUMNS = {
  agency: required(cell.code(3), 'agency code', 'AGCY'),
  documentNumber: required(reference, 'document', 'doc number', 'claim', 'claim number'),
  vendorNumber: required(cell.code(11), 'vendor', 'vendor id', 'vendor code'),
  mailCode: required(cell.code(3), 'MC'),
  fund: required(fundCell),
  object: required(cell.code(10, 0), 'object code'),
  amountCents: required(cell.cents(), 'line amount'),
  invoiceNumber: required(reference, 'invoice'),
  invoiceDate: optional(cell.date()),
  purchaseOrder: optional(reference, 'PO', 'PO number'),
  totalCents: optional(cell.cents(), 'claim total', 'document total'),
  pdt: optional(cell.oneOf(PDTS)),
  scheduledOn: optional(cell.date(), 'scheduled', 'scheduled date'),
  budgetYear: optional(cell.integer()),
  federalGrant: optional(cell.yesNo()),
  compensation: optional(cell.yesNo()),
  overrideReason: optional(cell.text(500)),
};
const OWN_KEYS = [
  'vendorNumber',
  'mailCode',
  'totalCents',
  'pdt',
  'scheduledOn',
  'budgetYear',
  'federalGrant',
  'compensation',
  'overrideReason',
] as const;
const FIELD_KEYS = { lines: 'amountCents' };

type ClaimFile = ImportedFile<typeof COLUMNS>;
type Lines = RowGroup<RowOf<typeof COLUMNS>>;

const lineOf = ({ values: { fund, object, amountCents, invoiceNumber, invoiceDate, purchaseOrder } }: Lines[0]) => ({
  fund,
  object,
  amountCents,
  invoiceNumber,
  invoiceDate,
  purchaseOrder,
});

/** A claim may have two equal lines, but so has one whose rows were pasted twice. Its total tells which it is. */
function refuseRepeats(file: ClaimFile, group: Lines): void {
  for (const [first, again] of groupBy(group, (row) => JSON.stringify(lineOf(row))).values()) {
    if (again) file.refuse(again.row, null, `It repeats row ${first.row}. Remove it, or give the claim's total.`);
  }
}

/** One row for each line. Rows with the same agency and document number make one claim. */
function readClaims(file: ClaimFile, payees: KnownPayees) {
  return [...groupBy(file.rows, ({ values }) => `${values.agency}/${values.documentNumber}`)].flatMap(
    ([key, group]) => {
      const own = file.shared(group, OWN_KEYS, `claim ${key}`);
      if (!own) return [];
      if (own.totalCents === undefined) refuseRepeats(file, group);
      const payee = payees.get(payeeKey(own));
      const { vendorNumber: _, mailCode: __, totalCents, ...terms } = own;
      const { agency, documentNumber } = group[0].values;
      const lines = group.map(lineOf);
      const sum = lines.reduce((cents, line) => cents + line.amountCents, 0);
      const body = {
        ...terms,
        agency,
        documentNumber,
        lines,
        totalCents: file.isReadWhole ? (totalCents ?? sum) : sum,
      };
      const claim = payee
        ? orProblem<NewClaim>(() => validate(newClaim, { ...body, payeeId: payee.id }))
        : exception('48', 'unknown_payee', `vendorNumber: there is no payee ${payeeKey(own)}.`);
      const size = `${lines.length} ${lines.length === 1 ? 'line' : 'lines'}`;
      const description =
        claim instanceof Problem
          ? ''
          : `Claim ${key} of ${formatDollars(claim.totalCents)} to ${payee?.name}, in ${size}`;
      return [{ group, claim, description }];
    },
  );
}

/** Enters claims through the same checks as the API's single ones. They still need their release. */
@Injectable()
export class ClaimImport {
  constructor(private readonly entry: ClaimEntry) {}

  async run(tx: Tx, query: TotalledImportQuery, bytes: Buffer) {
    const file = new ImportedFile(bytes, COLUMNS);
    const totalCents = file.total(
      file.rows.map(({ values }) => values.amountCents),
      query.controlTotalCents,
    );
    const read = readClaims(file, await payeesNamedIn(tx, file.rows));
    return runImport(tx, query, async () => {
      await joinByIndex(tx);
      for (const chunk of chunksOf(read)) {
        const outcomes = await this.entry.enter(
          tx,
          chunk.map(({ claim }) => claim),
        );
        for (const [i, { group, description }] of chunk.entries()) {
          const outcome = outcomes[i] as (typeof outcomes)[number];
          if (outcome instanceof Problem) file.refuseRecord(group, outcome, FIELD_KEYS);
          else file.note(group, outcome.status === 201 ? 'create' : 'unchanged', description);
        }
      }
      return { ...file.outcome(), totalCents };
    });
  }
}
