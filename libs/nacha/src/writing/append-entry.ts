import { CORRECTION_ADDENDA, PAYMENT_ADDENDA, RETURN_ADDENDA } from '../layouts/addenda-records';
import { CORPORATE_ENTRY, ENTRY } from '../layouts/entry-records';
import { correctionValues, returnValues } from './answer-values';
import type { EntryInput } from './inputs';
import type { RecordBuffer } from './record-buffer';

export const addendaCountOf = (entry: EntryInput): number =>
  entry.return || entry.correction ? 1 : (entry.addenda?.length ?? 0);

/** Lays out an entry that has been checked, and its addenda. */
export function appendEntry(records: RecordBuffer, secCode: string, entry: EntryInput, trace: string): void {
  const addenda = addendaCountOf(entry);
  const layout = secCode === 'CTX' ? CORPORATE_ENTRY : ENTRY;
  const { fields } = layout;
  records.begin(layout);
  records.putText(fields.transactionCode, entry.transactionCode);
  records.putText(fields.routingNumber, entry.routingNumber);
  records.putText(fields.accountNumber, entry.accountNumber.trim());
  records.putNumber(fields.amountCents, entry.amountCents);
  records.putText(fields.identificationNumber, entry.identificationNumber);
  if (layout === CORPORATE_ENTRY) records.putNumber(CORPORATE_ENTRY.fields.addendaCount, addenda);
  records.putText(fields.name, entry.name.trim());
  records.putText(fields.discretionaryData, entry.discretionaryData);
  records.putText(fields.addendaIndicator, addenda > 0 ? '1' : '0');
  records.putText(fields.traceNumber, trace);

  if (entry.return) records.append(RETURN_ADDENDA, returnValues(entry.return, trace));
  if (entry.correction) records.append(CORRECTION_ADDENDA, correctionValues(entry.correction, trace));
  if (entry.addenda) appendPaymentAddenda(records, entry.addenda, trace.slice(-7));
}

function appendPaymentAddenda(records: RecordBuffer, texts: readonly string[], entrySequence: string): void {
  const { fields } = PAYMENT_ADDENDA;
  let sequence = 0;
  for (const text of texts) {
    records.begin(PAYMENT_ADDENDA);
    records.putText(fields.paymentInformation, text);
    records.putNumber(fields.addendaSequence, ++sequence);
    records.putText(fields.entrySequence, entrySequence);
  }
}
