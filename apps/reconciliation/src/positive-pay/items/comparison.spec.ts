import { exceptionReasonOf, isSamePayee } from './comparison';

const WARRANT = {
  amountCents: 500,
  payeeName: 'Example Co',
  expiresOn: '1999-10-16',
  voidReason: null,
  clearedItemId: null,
};
const ITEM = { amountCents: 500, payeeName: null, presentedOn: '1999-10-15' };

it.each([
  [{}, {}, undefined],
  [{ presentedOn: '1999-10-16' }, {}, 'stale'],
  [{ amountCents: 501, payeeName: 'Other' }, {}, 'amount_mismatch'],
  [{ payeeName: 'Other' }, {}, 'payee_mismatch'],
  [{ amountCents: 501 }, { voidReason: 'stopped' }, 'voided'],
  [{}, { voidReason: 'expired' }, undefined],
  [{}, { voidReason: 'expired', mayReissue: true }, 'stale'],
  [{ amountCents: 501 }, { voidReason: 'cancelled', clearedItemId: 'first' }, 'duplicate'],
])('compares the item %j with the warrant %j', (item, warrant, reason) => {
  expect(exceptionReasonOf({ ...ITEM, ...item }, { ...WARRANT, ...warrant })).toBe(reason);
});

it.each([
  ["O'Peña & Sample, Inc.", 'OPENA  SAMPLE INC', true],
  ['Example Paving and Bridge Maintenance Company', 'EXAMPLE PAVING AND BRIDGE MAINTENANCE CO', true],
  ['Example Paving Co', 'Example', false],
  ['Example Paving Co', 'Example Paving Co or Sample Stranger One', false],
])('takes %s and %s for one payee: %s', (issued, presented, isSame) => {
  expect(isSamePayee(issued, presented)).toBe(isSame);
});
