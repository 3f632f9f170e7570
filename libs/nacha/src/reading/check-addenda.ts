import { check820, is820 } from '@fisc/x12';
import { CHANGE_CODES, isRefusedCorrection } from '../codes/change-codes';
import { RETURN_CODES } from '../codes/return-codes';
import { parseCorrectedData } from '../corrected-data';
import { isCorrectionAddenda, isReturnAddenda } from '../layouts/addenda-layout';
import { CORRECTION_ADDENDA, PAYMENT_ADDENDA } from '../layouts/addenda-records';
import { ENTRY } from '../layouts/entry-records';
import { numberOf, rawOf, textOf } from '../layouts/layout';
import { checkDigits } from './check-fields';
import type { ProblemList, Severity } from './problem-list';
import { paymentTextsOf, type RawBatch, type RawEntry } from './raw';

const { addendaIndicator } = ENTRY.fields;
const { addendaSequence, entrySequence, paymentInformation } = PAYMENT_ADDENDA.fields;

/** For an entry that is no return or correction. */
export function checkAddenda(problems: ProblemList, entry: RawEntry, batch: RawBatch, amountCents: number): void {
  const { line, addenda } = entry;
  const { entryClass, secCode } = batch;
  checkIndicator(problems, entry, 'error');
  checkCount(problems, entry, batch);
  for (const prefix of entryClass.requiredAddenda) {
    if (addenda.some(({ record }) => record.startsWith(prefix))) continue;
    problems.error(line, null, 'missing_addenda', `A ${secCode} entry needs an addenda of type ${prefix.slice(1)}.`);
  }
  if (addenda.length === 0) return;

  if (addenda.length > entryClass.maxAddenda) {
    const message = `A ${secCode} entry carries at most ${entryClass.maxAddenda} addenda, but this has ${addenda.length}.`;
    problems.error(line, null, 'too_many_addenda', message);
  }
  checkEach(problems, entry, batch);
  if (secCode === 'CTX') checkRemittance(problems, entry, amountCents);
}

export function checkAnswers(problems: ProblemList, entry: RawEntry): void {
  const { reasonCode, originalTraceNumber, correctedData } = CORRECTION_ADDENDA.fields;
  checkIndicator(problems, entry, 'warning');
  for (const { line, record } of entry.addenda) {
    const isCorrection = isCorrectionAddenda(record);
    if (!isCorrection && !isReturnAddenda(record)) continue;
    const code = rawOf(record, reasonCode);
    if (!(isCorrection ? CHANGE_CODES : RETURN_CODES).has(code)) {
      problems.warning(
        line,
        reasonCode,
        'unknown_reason',
        `"${code}" is not a known code. Ask the bank what it means.`,
      );
    } else if (
      isCorrection &&
      !isRefusedCorrection(code) &&
      !parseCorrectedData(code, rawOf(record, correctedData)).complete
    ) {
      const message = `This ${code} cannot be applied as it stands. A person must read it, and perhaps ask the bank.`;
      problems.warning(line, correctedData, 'incomplete_correction', message);
    }
    if (Number.isNaN(numberOf(record, originalTraceNumber))) {
      const message = 'It is not 15 digits, so a person must find the original entry.';
      problems.warning(line, originalTraceNumber, 'not_numeric', message);
    }
  }
}

function checkIndicator(problems: ProblemList, { line, record, addenda }: RawEntry, severity: Severity): void {
  const expected = addenda.length > 0 ? '1' : '0';
  if (record[addendaIndicator.start - 1] === expected) return;
  const message = `It must be ${expected}, since ${addenda.length > 0 ? 'an' : 'no'} addenda follows the entry.`;
  problems.add(severity, line, addendaIndicator, 'addenda_indicator', message);
}

function checkCount(
  problems: ProblemList,
  { line, record, addenda }: RawEntry,
  { entryClass, secCode }: RawBatch,
): void {
  const field = entryClass.layout.fields.addendaCount;
  if (!field) return;
  const stated = numberOf(record, field);
  if (stated === addenda.length) return;
  // IAT senders differ on whether optional addenda count, and ENR senders on whether the field exists.
  const severity = secCode === 'IAT' || secCode === 'ENR' ? 'warning' : 'error';
  const claim = Number.isNaN(stated) ? 'It is not four digits' : `The entry counts ${stated}`;
  problems.add(severity, line, field, 'addenda_count', `${claim}, but ${addenda.length} addenda follow.`);
}

function checkEach(problems: ProblemList, entry: RawEntry, { entryClass, secCode }: RawBatch): void {
  const entryNumber = numberOf(entry.record, entrySequence);
  let previous = 0;
  for (const { line, record, layout } of entry.addenda) {
    if (!layout) continue;
    if (entryClass.maxAddenda > 0 && !entryClass.addenda.includes(layout.prefix)) {
      const message = `A ${secCode} entry cannot carry an addenda of type ${layout.prefix.slice(1)}.`;
      problems.error(line, null, 'addenda_not_allowed', message);
    }
    if (numberOf(record, entrySequence) !== entryNumber && !Number.isNaN(entryNumber)) {
      const message = `The addenda must end with ${rawOf(entry.record, entrySequence)}, as its entry on line ${entry.line} does.`;
      const onlyMisaligned = Number(textOf(record, entrySequence) || NaN) === entryNumber;
      problems.add(onlyMisaligned ? 'warning' : 'error', line, layout.list.at(-1) ?? null, 'addenda_mismatch', message);
    }
    if (layout !== PAYMENT_ADDENDA) continue;
    const sequence = numberOf(record, addendaSequence);
    if (Number.isNaN(sequence)) {
      checkDigits(problems, line, record, layout);
    } else if (sequence !== previous + 1) {
      const message = `This is addenda number ${sequence}, where ${previous + 1} should come.`;
      problems.add(sequence < previous ? 'error' : 'warning', line, addendaSequence, 'addenda_sequence', message);
    }
    previous = Number.isNaN(sequence) ? previous + 1 : sequence;
  }
}

/** Banks move the entry's amount whatever the 820 says, so its faults are warnings. */
function checkRemittance(problems: ProblemList, entry: RawEntry, amountCents: number): void {
  const text = paymentTextsOf(entry).join('');
  if (!is820(text)) return;
  const faults = check820(text, amountCents || undefined);
  const line = entry.addenda[0]?.line ?? entry.line;
  for (const fault of faults) problems.warning(line, paymentInformation, 'remittance', `The 820 is faulty. ${fault}`);
}
