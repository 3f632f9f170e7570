import type { IsoDate } from '@fisc/calendar';
import { rowsOf, sql, type Sql } from '@fisc/database';
import { lifeCycle, tableOf } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import type { Account, PrenoteStatus } from './account';

const UNSENT = () => ({ prenoteEntryId: null, prenotePassesOn: null });

/** An account holds a sealed number, so what happens to it is audited on its payee or its file instead. */
export const prenotes = lifeCycle({
  title: "An account's prenote (`prenoteStatus`)",
  noun: 'prenote',
  subjectType: 'payee_account',
  table: tableOf<Account>('payee_accounts'),
  field: 'prenoteStatus',
  states: {
    due: 'A prenote, which is an entry of $0.00 that tests the account, goes in the next ACH file.',
    in_file: 'It is in a file that is not yet known to have reached the bank.',
    sent: 'The bank has it. It passes on the third banking day after it settles.',
    rejected: 'The bank refused it.',
    returned: "The payee's bank sent it back.",
    waived: 'The account needs none.',
  } satisfies Record<PrenoteStatus, string>,
  starts: {
    enter: {
      means:
        "An account is entered. One from an older system needs no prenote, and an employee's account that stays through a change keeps its own.",
      by: 'staff',
      to: ['due', 'sent', 'waived'],
      audit: false,
    },
  },
  moves: {
    putInFile: {
      means: 'The pay cycle writes it into a file.',
      by: 'system',
      from: ['due'],
      to: 'in_file',
      audit: false,
    },
    send: { means: 'Its file has reached the bank.', by: 'system', from: ['in_file'], to: 'sent', audit: false },
    reject: {
      means: 'The bank refuses it.',
      by: 'bank',
      from: ['in_file', 'sent', 'rejected', 'returned'],
      to: 'rejected',
      otherwise: 'skip',
      audit: false,
    },
    return: {
      means: "The payee's bank sends it back.",
      by: 'bank',
      from: ['in_file', 'sent', 'rejected', 'returned'],
      to: 'returned',
      otherwise: 'skip',
      audit: false,
    },
    sendAgain: {
      means: 'Staff ask for a new prenote.',
      by: 'staff',
      from: ['rejected', 'returned'],
      to: 'due',
      sets: UNSENT,
      audit: false,
    },
    requeue: {
      means: 'Its file is rebuilt or withdrawn.',
      by: 'approval',
      from: ['in_file', 'sent', 'rejected', 'returned'],
      to: 'due',
      sets: UNSENT,
      audit: false,
    },
  },
});

/** On `payee_accounts`: its present prenote is one of these entries. One that was since replaced says nothing. */
export const isPrenotedBy = (entryIds: Sql): Sql => sql`prenote_entry_id = ANY(${entryIds}) AND removed_on IS NULL`;

/** The bank has named the day on which each of these prenote entries settles. */
export async function movePrenoteWaits(tx: Tx, entries: readonly { id: string; passesOn: IsoDate }[]): Promise<void> {
  await tx.execute(sql`
    UPDATE payee_accounts a SET prenote_passes_on = p.passes_on FROM ${rowsOf(entries, { id: 'uuid', passesOn: 'date' })} p
    WHERE a.prenote_entry_id = p.id AND a.removed_on IS NULL AND a.prenote_passes_on <> p.passes_on`);
}
