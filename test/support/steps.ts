// What staff do in many suites. `api` has a client for each user.

export const moveClock = (api, to) => api.admin.post('/v1/sandbox/clock', { to });

/** One person of BFC enters a row of a table, and a second approves it. */
export async function enterApproved({ bfc, bfc2 }, path, row) {
  const { id } = await bfc.post(path, row);
  return bfc2.post(`${path}/${id}/approve`);
}

/** The agency asks for the reversal of a payment, and BFC approves it. */
export async function reverseApproved({ agency, bfc }, payment, reason) {
  const { id } = await agency.post(`/v1/disbursements/${payment.id}/reversals`, { reason });
  return bfc.post(`/v1/reversals/${id}/approve`);
}
