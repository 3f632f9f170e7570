import { lifeCycle, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { ExpectedItem } from './items';

/** Whether it is due follows from the statements and the clock, so only `Accounts.expectedItems` can tell. */
function stateOf({ matchId, isDue }: ExpectedItem & { isDue?: boolean }) {
  if (matchId) return 'matched';
  return isDue ? 'overdue' : 'expected';
}

/** An item is audited by what caused it, and by its match. */
export const expectedItems = lifeCycle({
  title: 'Expected items',
  noun: 'expected item',
  subjectType: 'expected_item',
  table: tableOf<ExpectedItem>('expected_items'),
  derived: { from: ['matchId'], stateOf },
  states: {
    expected: "A statement should show it. An ACH file's open item is replaced when the bank's verdicts change it.",
    overdue: "Its day's statement has come without it, or is late itself. It comes to this state without a move.",
    matched: 'Bank lines stand for it, or it moves no money.',
  },
  starts: {
    expect: {
      means: 'A transfer is made, an ACH file is sent, or a return is matched to its entry.',
      by: 'system',
      to: ['expected', 'overdue'],
      audit: false,
    },
  },
  moves: {
    match: {
      means: 'It becomes part of a match.',
      by: 'staff',
      from: ['expected', 'overdue'],
      to: 'matched',
      refusal: ({ description }) =>
        conflict('wrong_state', `${description} is matched already. Undo that match first.`),
      audit: false,
    },
    reopen: {
      means: 'Its match is undone.',
      by: 'staff',
      from: ['matched'],
      to: ['expected', 'overdue'],
      sets: () => ({ matchId: null }),
      audit: false,
    },
  },
});
