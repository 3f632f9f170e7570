import { IAT_CORRECTION } from '../codes/sec-codes';
import { type TransactionKind, transactionKindOf } from '../codes/transaction-codes';
import { amountFault, isEmptyField, remittanceOnlyFault, routingFault, serviceClassFault } from '../entry-rules';
import { isCorrectionAddenda, isReturnAddenda } from '../layouts/addenda-layout';
import { ENTRY } from '../layouts/entry-records';
import { type Field, isBlank, numberOf, rawOf, textOf } from '../layouts/layout';
import { isRoutingValue, TRACES_PER_BANK } from '../routing-number';
import { TraceSet } from '../trace-set';
import { checkAddenda, checkAnswers } from './check-addenda';
import { checkDigits } from './check-fields';
import type { ProblemList, Severity } from './problem-list';
import type { RawBatch, RawEntry } from './raw';

const { transactionCode, routingNumber, amountCents, traceNumber } = ENTRY.fields;
const MAX_TRACE_PAGES = 200_000;

/** Some banks send a refused entry back with a code such as `REJ06030` where its trace number was. */
export const rejectCodeOf = (record: string): string | undefined =>
  /^[A-Za-z]{2}/.test(textOf(record, traceNumber)) ? textOf(record, traceNumber) : undefined;

const isAnswerAddenda = ({ record }: { record: string }) => isReturnAddenda(record) || isCorrectionAddenda(record);

/** Checks each entry, and adds it to its batch's totals. */
export class EntryChecker {
  private readonly traces = new TraceSet(MAX_TRACE_PAGES);

  constructor(private readonly problems: ProblemList) {}

  check(entry: RawEntry, batch: RawBatch): void {
    const { problems } = this;
    const { line, record, addenda } = entry;
    const { layout } = batch.entryClass;
    const code = numberOf(record, transactionCode);
    const routing = numberOf(record, routingNumber);
    const amount = numberOf(record, amountCents);
    const kind = transactionKindOf(code);
    const isAnswer = addenda.some(isAnswerAddenda);

    // Nacha totals by a code's last digit, so even an unknown code counts on one side.
    batch.totals.addEntry(routing || 0, code % 10 >= 5 ? 'debit' : 'credit', amount || 0);
    if (isAnswer) batch.answers++;

    if (Number.isNaN(code + routing + amount)) checkDigits(problems, line, record, layout);
    if (!Number.isNaN(routing) && !isRoutingValue(routing)) {
      problems.error(line, routingNumber, 'check_digit', routingFault(rawOf(record, routingNumber)));
    }
    if (isBlank(record, layout.fields.accountNumber)) {
      const message = 'The account number is blank. Fill it in.';
      problems.add(isAnswer ? 'warning' : 'error', line, layout.fields.accountNumber, 'missing_value', message);
    }
    if (!kind && !Number.isNaN(code)) {
      const message = `${rawOf(record, transactionCode)} is not a transaction code. Credits to checking are 22, debits 27.`;
      problems.error(line, transactionCode, 'unknown_transaction_code', message);
    }

    const trace = numberOf(record, traceNumber);
    const rejectCode = Number.isNaN(trace) ? rejectCodeOf(record) : undefined;
    if (rejectCode) {
      const message = `The bank rejected this entry, with the code ${rejectCode}. Ask the bank what the code means.`;
      return problems.warning(line, traceNumber, 'entry_rejected', message);
    }
    // What a bank sends back is its own doing; refusing the file over it would only lose the news.
    this.checkTrace(entry, batch, trace, isAnswer ? 'warning' : 'error');
    if (isAnswer) {
      checkAnswers(problems, entry);
      if (kind) this.checkAnswerTerms(entry, batch, kind, amount);
    } else {
      checkAddenda(problems, entry, batch, amount);
      if (kind) this.checkTerms(entry, batch, kind, amount);
    }
  }

  private checkTrace({ line }: RawEntry, batch: RawBatch, trace: number, severity: Severity): void {
    const { problems } = this;
    if (Number.isNaN(trace)) {
      const message = 'Positions 80-94 must be 15 digits. The record may be cut off, or its fields may have slipped.';
      return problems.error(line, traceNumber, 'not_numeric', message);
    }
    if (trace <= batch.lastTrace) {
      const fault = trace === batch.lastTrace ? 'repeats' : 'is lower than';
      const message = `${show(trace)} ${fault} the trace number before it. They must ascend within a batch.`;
      problems.add(severity, line, traceNumber, 'trace_order', message);
    } else if (this.traces.has(trace)) {
      const message = `${show(trace)} is used earlier in the file, so a return could not tell the entries apart.`;
      problems.warning(line, traceNumber, 'duplicate_trace', message);
    }
    if (batch.sendingBank && Math.floor(trace / TRACES_PER_BANK) !== batch.sendingBank) {
      const message = `${show(trace)} does not begin with the eight digits of the batch's sending bank.`;
      problems.add(severity, line, traceNumber, 'trace_prefix', message);
    }
    batch.lastTrace = trace;
    this.traces.add(trace);
  }

  private checkTerms(
    { line, record, addenda }: RawEntry,
    batch: RawBatch,
    kind: TransactionKind,
    amount: number,
  ): void {
    const { entryClass, secCode } = batch;
    if (!Number.isNaN(amount))
      this.refuse(line, amountCents, 'amount_not_allowed', amountFault(amount, kind, entryClass));
    const wrongSide = serviceClassFault(kind.direction, batch.serviceClass);
    // IAT files in circulation are loose about their service class, and the code alone moves the money.
    if (wrongSide)
      this.problems.add(secCode === 'IAT' ? 'warning' : 'error', line, transactionCode, 'service_class', wrongSide);
    this.refuse(line, transactionCode, 'code_not_allowed', remittanceOnlyFault(kind, entryClass, addenda.length));
    if (entryClass.only && entryClass.only !== kind.direction && !batch.isReversal) {
      const message = `A ${secCode} batch holds only ${entryClass.only}s, unless it is described REVERSAL.`;
      this.problems.error(line, transactionCode, 'code_not_allowed', message);
    }
    if (kind.purpose === 'return' && entryClass.maxCents > 0) {
      const message = 'The code is that of a return or correction, but no addenda gives the reason.';
      this.problems.error(line, transactionCode, 'missing_addenda', message);
    }
    const { name } = entryClass.layout.fields;
    if (name && (entryClass.needsName ? isEmptyField(rawOf(record, name)) : isBlank(record, name))) {
      const severity = entryClass.needsName ? 'error' : 'warning';
      this.problems.add(severity, line, name, 'missing_value', "The receiver's name is missing. Fill it in.");
    }
  }

  private checkAnswerTerms({ line, addenda }: RawEntry, batch: RawBatch, kind: TransactionKind, amount: number): void {
    if (kind.purpose !== 'return') {
      const message = 'Returns and corrections usually have a code that ends in 1 or 6.';
      this.problems.warning(line, transactionCode, 'unusual_code', message);
    }
    if (amount > 0 && !addenda.some(({ record }) => isReturnAddenda(record))) {
      // Corrections of IAT entries are found repeating the original's amount.
      const severity = batch.entryClass === IAT_CORRECTION ? 'warning' : 'error';
      this.problems.add(
        severity,
        line,
        amountCents,
        'amount_not_allowed',
        'A notification of change must be for $0.00.',
      );
    }
  }

  private refuse(line: number, field: Field, code: string, fault: string | undefined): void {
    if (fault) this.problems.error(line, field, code, fault);
  }
}

const show = (trace: number) => String(trace).padStart(15, '0');
