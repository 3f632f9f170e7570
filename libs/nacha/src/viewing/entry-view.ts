import { maskAccount } from '@fisc/text';
import { ENTRY } from '../layouts/entry-records';
import { isWellFormed, numberOf, textOf } from '../layouts/layout';
import { rejectCodeOf } from '../reading/check-entry';
import type { NachaEntry } from '../reading/model';
import { parseEntry } from '../reading/parse';
import type { RawBatch, RawEntry } from '../reading/raw';
import { type AddendaContent, readRemittance } from '../remittance/read-addenda';
import { decodeMasked, maskCorrection, maskAnyNumber, maskText } from './masking';

/** An entry as people may see it: account numbers and SSNs masked, and its addenda decoded. */
export interface EntryView extends Omit<NachaEntry, 'addenda'> {
  remittance?: AddendaContent;
}

/**
 * When an entry's fields have slipped, its account number may lie in any of them. A slipped number can pass for an
 * amount, and a name for a reject code, so the account's own field and the addenda indicator are checked too.
 */
export const isDamagedEntry = (record: string): boolean =>
  !isWellFormed(record, ENTRY) ||
  textOf(record, ENTRY.fields.accountNumber) === '' ||
  !/^[01]$/.test(textOf(record, ENTRY.fields.addendaIndicator)) ||
  (Number.isNaN(numberOf(record, ENTRY.fields.traceNumber)) && !rejectCodeOf(record));

export function viewEntry(raw: RawEntry, batch: RawBatch): EntryView {
  const { addenda, ...entry } = parseEntry(raw, batch);
  const { accountNumber } = entry;
  const mask = isDamagedEntry(raw.record) ? maskAnyNumber : (text: string) => maskText(text, accountNumber);
  const view: EntryView = {
    ...entry,
    accountNumber: maskAccount(accountNumber),
    name: mask(entry.name),
    identificationNumber: mask(entry.identificationNumber),
  };
  if (addenda.length > 0) view.remittance = decodeMasked(addenda, accountNumber, readRemittance);
  if (entry.return) view.return = { ...entry.return, information: mask(entry.return.information) };
  if (entry.correction) view.correction = maskCorrection(entry.correction);
  return view;
}
