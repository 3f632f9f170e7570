import { byStatus, type Desk, queue, type Register, type Screen } from './page';

const unmatched: Screen = {
  path: '/unmatched-lines',
  screen: 'unmatched-lines',
  title: 'Unmatched lines',
  about: 'Statement lines that nothing matched exactly, beside what each may stand for. Fisc never guesses.',
  reads: ['/v1/bank-lines'],
};

const byHand: Screen = {
  path: '/match-by-hand',
  screen: 'match-by-hand',
  title: 'Match by hand',
  about: 'Choose any open lines, and the expected items that they stand for. A difference needs a reason.',
  reads: [],
  writes: ['/v1/bank-matches'],
};

const statements: Register = {
  path: '/bank-statements',
  title: 'Statements',
  about: 'One for each account and banking day. An intraday file and the final one count once.',
  noun: 'statement',
  name: 'Statement of {day}',
  types: ['bank_statement'],
  columns: [
    'day',
    'maskedAccount',
    'isFinal',
    'lineCount:Lines',
    'openCount:Unmatched',
    'openingCents',
    'creditCents:Credits',
    'debitCents:Debits',
    'closingCents',
  ],
  related: [{ title: 'Lines', page: '/bank-lines', query: { statementId: '{id}' } }],
};

export const bankLines: Register = {
  path: '/bank-lines',
  title: 'All lines',
  about: "Every line of the bank's statements. An amount's sign is its effect on the balance.",
  noun: 'bank line',
  name: 'Bank line {bankReference} of {day}',
  types: ['bank_line'],
  amount: 'amountCents',
  columns: ['day', 'maskedAccount', 'typeName:Type', 'text', 'bankReference', 'status', 'amountCents'],
  views: [
    { ...queue('Open', { status: 'open' }, 'Bank lines to match or explain', 'explain'), page: unmatched.path },
    ...byStatus({ matched: 'Matched', explained: 'Explained', provisional: 'Provisional' }),
  ],
  filters: ['q', 'amountCents', 'from', 'to'],
  actions: {
    explain: {
      label: 'Explain',
      says: 'For a line that nothing was expected for, such as a bank charge. It then makes no difference in the proof.',
      rank: 'bulk',
    },
  },
  panels: ['match-candidates'],
};

export const expectedItems: Register = {
  path: '/expected-items',
  title: 'Expected items',
  about: "What the statements should show: the processor's transfers, ACH files and returns.",
  noun: 'expected item',
  name: '{description}',
  types: ['expected_item'],
  amount: 'amountCents',
  columns: ['description', 'kind', 'expectedOn:Expected', 'lastDay:Matches by itself until', 'status', 'amountCents'],
  views: byStatus({ expected: 'In transit', overdue: 'Overdue', matched: 'Matched' }),
  filters: ['kind', 'amountCents', 'from', 'to'],
  panels: ['match-candidates'],
};

const matches: Register = {
  path: '/bank-matches',
  title: 'Matches',
  about: 'A match can be undone until a CC document has been approved on the strength of it.',
  noun: 'match',
  name: 'Match of {bankDate}',
  types: ['bank_match', 'match'],
  amount: 'bankCents',
  columns: ['bankDate', 'kind', 'status', 'matchedBy', 'reason', 'differenceCents', 'bankCents:At the bank'],
  views: [
    { label: 'By hand', query: { kind: 'manual' } },
    { label: 'Explanations', query: { kind: 'explanation' } },
    ...byStatus({ undone: 'Undone' }),
  ],
  covers: ['/v1/bank-matches'],
  actions: {
    undo: {
      label: 'Undo',
      says: 'Its lines and items are open again.',
      isDestructive: true,
    },
  },
  related: [
    { title: 'Bank lines', page: '/bank-lines', query: { matchId: '{id}' } },
    { title: 'Expected items', page: '/expected-items', query: { matchId: '{id}' } },
  ],
};

export const statementsDesk: Desk = {
  title: 'Statements',
  pages: [statements, unmatched, byHand, bankLines, expectedItems, matches],
};
