const MESSAGES = {
  payee_on_hold: 'The payee is on hold. Lift the hold, or withdraw the claim.',
  payee_not_approved: 'The payee has no approved account. Approve one, or convert the claim to a warrant.',
  awaiting_confirmation:
    'The vendor has not confirmed its first ACH payment. Record its signed notice, or convert the claim to a warrant.',
  net_not_positive: 'Credit memos take up the whole payment. It waits for another claim that they can be set against.',
  insufficient_cash: "The payment would overdraw a fund. It waits until the fund's balance covers it.",
  fraud_review: 'The payment is on the fraud review list, and waits until a second person has cleared it.',
};

/** Why a cycle leaves a released claim unpaid. */
export type WaitingReason = keyof typeof MESSAGES;
export const WAITING_REASONS = Object.keys(MESSAGES) as [WaitingReason, ...WaitingReason[]];

const EXCEPTION_CODES: Partial<Record<WaitingReason, string>> = { insufficient_cash: '21' };

export const describeWaiting = (reason: WaitingReason) => ({
  reason,
  exceptionCode: EXCEPTION_CODES[reason] ?? null,
  message: MESSAGES[reason],
});
