import type { IsoDate } from '@fisc/calendar';
import { type Cents, sumBy } from '@fisc/money';

/** A file's payments, or its reversals, of one settlement day. The sign is their effect on the state's balance. */
export interface Settlement {
  expectedOn: IsoDate;
  amountCents: Cents;
}

/**
 * What the bank has yet to show of a file. A match is never reopened: if the file's entries have changed since, as
 * by a late rejection, the difference is expected as one more line.
 */
export function stillToSettle(due: Settlement[], matched: Settlement[], today: IsoDate): Settlement[] {
  const open = due.toSorted((a, b) => a.expectedOn.localeCompare(b.expectedOn));
  const outdated: Settlement[] = [];
  for (const shown of matched) {
    const equal = open.filter(({ amountCents }) => amountCents === shown.amountCents);
    const covered = equal.find(({ expectedOn }) => expectedOn === shown.expectedOn) ?? equal[0];
    if (covered) open.splice(open.indexOf(covered), 1);
    else outdated.push(shown);
  }
  const isOutdated = (settlement: Settlement) =>
    outdated.some(
      ({ expectedOn, amountCents }) =>
        expectedOn === settlement.expectedOn && Math.sign(amountCents) === Math.sign(settlement.amountCents),
    );
  const total = (settlements: Settlement[]) => sumBy(settlements, ({ amountCents }) => amountCents);
  const amountCents = total(open.filter(isOutdated)) - total(outdated);
  const untouched = open.filter((settlement) => !isOutdated(settlement));
  return amountCents === 0 ? untouched : [...untouched, { expectedOn: today, amountCents }];
}
