import { judgeVerdict } from './judge-verdict';

it.each([
  ['payment', 'unconfirmed', 'issued', false, 'rejected', 'apply'],
  ['payment', 'accepted', 'paid', false, 'accepted', 'ignore'],
  ['payment', 'accepted', 'issued', false, 'rejected', 'apply'],
  ['payment', 'accepted', 'paid', false, 'rejected', 'conflict'],
  ['payment', 'rejected', 'rejected', false, 'accepted', 'apply'],
  ['payment', 'rejected', 'rejected', true, 'accepted', 'conflict'],
  ['payment', 'rejected', 'cancelled', false, 'accepted', 'conflict'],
  ['payment', 'returned', 'returned', false, 'accepted', 'ignore'],
  ['payment', 'withdrawn', 'issued', true, 'accepted', 'conflict'],
  ['payment', 'withdrawn', 'issued', true, 'rejected', 'ignore'],
  ['prenote', 'accepted', null, false, 'rejected', 'apply'],
  ['prenote', 'rejected', null, false, 'accepted', 'ignore'],
  ['reversal', 'accepted', 'reversing', false, 'rejected', 'apply'],
  ['reversal', 'rejected', 'paid', false, 'accepted', 'conflict'],
])(
  'a %s that is %s (payment %s, replaced %s) is now %s: %s',
  (kind, status, paymentStatus, isReplaced, verdict, outcome) => {
    expect(judgeVerdict({ kind, status, paymentStatus, isReplaced, verdict })).toBe(outcome);
  },
);
