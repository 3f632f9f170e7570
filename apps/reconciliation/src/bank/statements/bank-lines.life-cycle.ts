import { lifeCycle, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { BankLine } from './bank-line';

const notOpen = ({ id, status }: BankLine) =>
  conflict('wrong_state', `The bank line ${id} is ${status}. This needs one that is open.`);

/** A line is audited by its statement and its match. */
export const bankLines = lifeCycle({
  title: 'Bank lines',
  noun: 'bank line',
  subjectType: 'bank_line',
  table: tableOf<BankLine>('bank_lines'),
  states: {
    provisional: "It is on an intraday statement, and matches nothing. The day's final statement replaces it.",
    open: 'It is on a final statement, and nothing accounts for it yet.',
    matched: 'It stands for expected items, or positive pay accounts for it.',
    explained: 'Nothing was expected for it, and staff have said what it is.',
    withdrawn: 'The bank took it off its statement, and it counts for nothing.',
  },
  starts: {
    report: {
      means: "The bank's statement shows it. A warrant's line on a final statement is matched from the start.",
      by: 'bank',
      to: ['provisional', 'open', 'matched'],
      audit: false,
    },
  },
  moves: {
    match: {
      means: 'It becomes part of a match.',
      by: 'staff',
      from: ['open'],
      to: 'matched',
      refusal: notOpen,
      audit: false,
    },
    explain: {
      means: 'BFC says what it is, such as a bank charge.',
      by: 'staff',
      from: ['open'],
      to: 'explained',
      refusal: notOpen,
      audit: false,
    },
    reopen: {
      means: 'Its match or its explanation is undone. From then on only staff match it to an expected item.',
      by: 'staff',
      from: ['matched', 'explained'],
      to: 'open',
      sets: () => ({ matchId: null, isLeftToStaff: true }),
      audit: false,
    },
    takeCredit: {
      means: 'It gives back the money of a presented warrant, whose own statement has only now come.',
      by: 'bank',
      from: ['open'],
      to: 'matched',
      otherwise: 'skip',
      sets: () => ({ isWarrant: true }),
      audit: false,
    },
    freeCredit: {
      means: 'The bank takes off its statement the paid warrant whose money this line gave back.',
      by: 'bank',
      from: ['matched'],
      to: 'open',
      otherwise: 'skip',
      sets: () => ({ isWarrant: false }),
      audit: false,
    },
    withdraw: {
      means: 'A corrected statement no longer has it. Any match of it is undone first.',
      by: 'bank',
      from: ['open', 'matched'],
      to: 'withdrawn',
      otherwise: 'skip',
      sets: () => ({ isWarrant: false }),
      audit: false,
    },
  },
});
