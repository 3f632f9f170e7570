import type { Cents } from '@fisc/money';
import { MAX_ADDENDA } from '@fisc/x12';
import {
  CHECK_ENTRY,
  CORPORATE_ENTRY,
  ENTRY,
  type EntryLayout,
  IAT_ENTRY,
  NAME_FIRST_ENTRY,
  POINT_OF_PURCHASE_ENTRY,
  SHARED_NETWORK_ENTRY,
  TRUNCATED_CHECK_ENTRY,
} from '../layouts/entry-records';
import { IAT_ADDENDA, MANDATORY_IAT_ADDENDA } from '../layouts/iat-addenda-records';
import type { Direction } from './transaction-codes';

/** What a standard entry class asks of its entries. Returns and corrections are exempt. */
export interface EntryClass {
  meaning: string;
  layout: EntryLayout;
  /** The addenda that it may carry, and those that it must, by their first three characters. */
  addenda: readonly string[];
  requiredAddenda: readonly string[];
  maxAddenda: number;
  /** The one direction that it allows, reversals aside. */
  only: Direction | undefined;
  /** Zero for a class that carries only information. */
  maxCents: Cents;
  allowsRemittanceOnly: boolean;
  /** ACH operators return an entry of this class that has no name (R26). */
  needsName: boolean;
}

/** $99,999,999.99 */
export const MAX_ENTRY_CENTS = 9_999_999_999;

const entryClass = (meaning: string, layout: EntryLayout, ...rules: Partial<EntryClass>[]): EntryClass =>
  Object.assign(
    {
      meaning,
      layout,
      addenda: [],
      requiredAddenda: [],
      maxAddenda: 0,
      only: undefined,
      maxCents: MAX_ENTRY_CENTS,
      allowsRemittanceOnly: false,
      needsName: false,
    },
    ...rules,
  );

const ONE_NOTE = { addenda: ['705'], maxAddenda: 1 };
const MANY_NOTES = { addenda: ['705'], maxAddenda: MAX_ADDENDA };
const NEEDS_NOTE = { requiredAddenda: ['705'] };
const TERMINAL = { addenda: ['702'], requiredAddenda: ['702'], maxAddenda: 1 };
const CORRECTION = { addenda: ['798'], requiredAddenda: ['798'], maxAddenda: 1 };
const CORPORATE = { allowsRemittanceOnly: true };
const NO_MONEY = { maxCents: 0, allowsRemittanceOnly: true };
const NAMED = { needsName: true };
const DEBITS = { only: 'debit' } as const;
const UP_TO_25000 = { maxCents: 25_000_00 };
const UP_TO_2500 = { maxCents: 2_500_00 };
const INTERNATIONAL = {
  addenda: IAT_ADDENDA.map(({ prefix }) => prefix),
  requiredAddenda: MANDATORY_IAT_ADDENDA.map(({ prefix }) => prefix),
  maxAddenda: 14,
};

export const ENTRY_CLASSES: ReadonlyMap<string, EntryClass> = new Map(
  Object.entries({
    ACK: entryClass('acknowledgment of a CCD', ENTRY, ONE_NOTE, NO_MONEY),
    ARC: entryClass('mailed check, converted', CHECK_ENTRY, DEBITS, UP_TO_25000),
    ATX: entryClass('acknowledgment of a CTX', CORPORATE_ENTRY, MANY_NOTES, NO_MONEY),
    BOC: entryClass('check converted in the back office', CHECK_ENTRY, DEBITS, UP_TO_25000),
    CCD: entryClass('corporate credit or debit', ENTRY, ONE_NOTE, CORPORATE),
    CIE: entryClass('bill payment started by the customer', NAME_FIRST_ENTRY, ONE_NOTE, { only: 'credit' }),
    COR: entryClass('notification of change', ENTRY, NO_MONEY, CORRECTION),
    CTX: entryClass('corporate payment with remittance', CORPORATE_ENTRY, MANY_NOTES, CORPORATE),
    DNE: entryClass('notice of a death', ENTRY, ONE_NOTE, NEEDS_NOTE, NO_MONEY),
    ENR: entryClass('enrollment with a federal agency', CORPORATE_ENTRY, MANY_NOTES, NEEDS_NOTE, NO_MONEY),
    IAT: entryClass('international payment', IAT_ENTRY, INTERNATIONAL, CORPORATE),
    MTE: entryClass('cash machine transfer', NAME_FIRST_ENTRY, TERMINAL, NAMED),
    POP: entryClass('check converted at the point of purchase', POINT_OF_PURCHASE_ENTRY, DEBITS, UP_TO_25000),
    POS: entryClass('point-of-sale payment', ENTRY, TERMINAL),
    PPD: entryClass('consumer deposit or payment', ENTRY, ONE_NOTE),
    RCK: entryClass('bounced check, presented again', CHECK_ENTRY, DEBITS, UP_TO_2500),
    SHR: entryClass('shared network payment', SHARED_NETWORK_ENTRY, TERMINAL),
    TEL: entryClass('debit authorized by telephone', ENTRY, DEBITS, NAMED),
    TRC: entryClass('truncated check', TRUNCATED_CHECK_ENTRY, DEBITS),
    TRX: entryClass('several truncated checks', CORPORATE_ENTRY, MANY_NOTES, DEBITS),
    WEB: entryClass('payment authorized online', ENTRY, ONE_NOTE, NAMED),
    XCK: entryClass('destroyed check', TRUNCATED_CHECK_ENTRY, DEBITS, UP_TO_2500),
  }),
);

/** A correction of an IAT entry is a COR in the IAT layouts. */
export const IAT_CORRECTION = entryClass('notification of change to an IAT', IAT_ENTRY, NO_MONEY, CORRECTION);

/** For entries whose batch header is missing or names no known class: it forbids as little as it can. */
export const UNKNOWN_CLASS = entryClass('unknown entry class', ENTRY, CORPORATE, {
  addenda: ['702', '705', ...INTERNATIONAL.addenda],
  maxAddenda: MAX_ADDENDA,
});

export const describeSecCode = (code: string): string => (ENTRY_CLASSES.get(code) ?? UNKNOWN_CLASS).meaning;
