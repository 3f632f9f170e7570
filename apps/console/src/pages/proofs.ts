import type { Desk, Register, Screen } from './page';

export const PROOF = '/v1/proofs/{date}';

export const proof: Screen = {
  path: '/proof',
  screen: 'proof',
  title: 'Daily proof',
  about:
    'Every cent up to the end of a day, as the books stand now. What is not yet due is in transit, and no difference.',
  reads: [PROOF],
};

const results: Register = {
  path: '/proofs',
  title: 'Morning results',
  about: 'What the proof found when it ran each morning. Open a day to prove it again.',
  noun: 'result',
  name: 'Proof of {date}',
  types: ['proof'],
  key: 'date',
  columns: ['date', 'balanced', 'provedAt', 'failedChecks', 'differenceCents'],
  views: [{ label: 'Out of balance', query: { balanced: 'false' } }],
  without: ['date', 'balanced', 'differenceCents', 'checks'],
  panels: ['proof'],
};

export const proofDesk: Desk = { title: 'Daily proof', pages: [proof, results] };
