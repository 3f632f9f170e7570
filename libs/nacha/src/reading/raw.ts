import { type EntryClass, ENTRY_CLASSES, IAT_CORRECTION, UNKNOWN_CLASS } from '../codes/sec-codes';
import { BATCH_HEADER, IAT_BATCH_HEADER } from '../layouts/batch-records';
import { type Layout, numberOf, rawOf, textOf, withoutFiller } from '../layouts/layout';
import { Totals } from '../totals';

/** A record as it stands in the file. One of an unknown type has no layout. */
export interface RawRecord {
  line: number;
  record: string;
  layout: Layout | undefined;
}

export interface RawEntry extends RawRecord {
  addenda: RawRecord[];
}

/** The text of each addenda that carries payment information, untrimmed. */
export function paymentTextsOf({ addenda }: RawEntry): string[] {
  const texts: string[] = [];
  for (const { record, layout } of addenda) {
    const field = layout?.fields.paymentInformation;
    if (field) texts.push(withoutFiller(rawOf(record, field)));
  }
  return texts;
}

/** What the reader knows of the batch that it is in. */
export class RawBatch {
  readonly totals = new Totals();
  readonly secCode: string;
  readonly entryClass: EntryClass;
  readonly layout: typeof BATCH_HEADER | typeof IAT_BATCH_HEADER;
  readonly serviceClass: number;
  /** NaN, like the service class, when the header does not give it. */
  readonly sendingBank: number;
  readonly isReversal: boolean;
  lastTrace = -1;
  /** Entries that are returns or corrections. */
  answers = 0;

  /** A fragment's batch may have no header; `line` is then its first entry's. */
  constructor(
    readonly line: number,
    readonly header?: string,
  ) {
    const { fields } = BATCH_HEADER;
    const record = header ?? '';
    this.secCode = rawOf(record, fields.secCode);
    const correctsIat = this.secCode === 'COR' && textOf(record, IAT_BATCH_HEADER.fields.iatIndicator) === 'IATCOR';
    this.entryClass = correctsIat ? IAT_CORRECTION : (ENTRY_CLASSES.get(this.secCode) ?? UNKNOWN_CLASS);
    this.layout = correctsIat || this.secCode === 'IAT' ? IAT_BATCH_HEADER : BATCH_HEADER;
    this.serviceClass = numberOf(record, fields.serviceClass);
    this.sendingBank = numberOf(record, fields.sendingBank);
    this.isReversal = textOf(record, fields.entryDescription).toUpperCase() === 'REVERSAL';
  }
}

/** Hears a file's records in order. An entry comes once, with its addenda. */
export interface RawListener {
  /** Every record but entries and their addenda. */
  record?(raw: RawRecord): void;
  batch?(batch: RawBatch): void;
  entry?(entry: RawEntry, batch: RawBatch): void;
}
