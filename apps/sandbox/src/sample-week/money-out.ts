import type { Scene, Stage } from './stage';

const LEFT_TO_APPROVE = 'V0000000006';
const LEFT_TO_RELEASE = 'C0000007';

export interface Disbursement {
  id: string;
  number: string;
  status: string;
  amountCents: number;
  traceNumber: string;
  payeeId: string;
  payeeName: string;
  fileId: string;
}

export const paymentOf = ({ bfc }: Stage, claimNumber: string): Promise<Disbursement> =>
  bfc.first<Disbursement>(`/v1/disbursements?q=${claimNumber}`);

async function enterPayees({ banking, json }: Stage) {
  for (const payee of json<object[]>('payees.json')) await banking.post('/v1/payees', payee);
}

async function approvePayees({ banking2 }: Stage) {
  const due = await banking2.list<{ id: string; vendorNumber: string }>('/v1/payees?approvable=true');
  for (const { id, vendorNumber } of due)
    if (vendorNumber !== LEFT_TO_APPROVE) await banking2.post(`/v1/payees/${id}/approve`);
}

async function enterClaims({ agency, bfc, json }: Stage, isWanted: (documentNumber: string) => boolean) {
  const ids: string[] = [];
  for (const { vendorNumber, ...claim } of json<{ vendorNumber: string; documentNumber: string }[]>('claims.json')) {
    if (!isWanted(claim.documentNumber)) continue;
    const payee = await bfc.first(`/v1/payees?vendorNumber=${vendorNumber}`);
    ids.push((await agency.post('/v1/claims', { ...claim, payeeId: payee.id })).id);
  }
  return ids;
}

async function releaseClaims(stage: Stage) {
  const ids = await enterClaims(stage, (number) => number !== LEFT_TO_RELEASE);
  await stage.bfc.post('/v1/claims/release', { ids });
}

async function reverse(stage: Stage) {
  const payment = await paymentOf(stage, 'C0000002');
  const { id } = await stage.agency.post(`/v1/disbursements/${payment.id}/reversals`, { reason: 'wrong_amount' });
  await stage.bfc.post(`/v1/reversals/${id}/approve`);
}

async function returnAndCorrect(stage: Stage) {
  const [corrected, returned] = [await paymentOf(stage, 'C0000001'), await paymentOf(stage, 'C0000003')];
  await stage.admin.post('/v1/sandbox/bank/returns', { traceNumber: returned.traceNumber, code: 'R02' });
  const correction = { traceNumber: corrected.traceNumber, code: 'C01', accountNumber: '9900017777' };
  await stage.admin.post('/v1/sandbox/bank/corrections', correction);
}

async function confirmAndClaimAgain(stage: Stage) {
  await stage.banking.post(`/v1/payees/${(await paymentOf(stage, 'C0000001')).payeeId}/confirm`);
  await enterClaims(stage, (number) => number === LEFT_TO_RELEASE);
}

const presentWarrant = (claimNumber: string, alteredCents?: number) => async (stage: Stage) => {
  const { number, amountCents } = await paymentOf(stage, claimNumber);
  await stage.admin.post('/v1/sandbox/bank/warrants', {
    warrantNumber: number,
    amountCents: alteredCents ?? amountCents,
  });
};

/** A payee, a claim, a returned payment and an altered warrant are left for the user. */
export const MONEY_OUT: Scene[] = [
  { at: '2026-12-18T09:00', act: enterPayees },
  { at: '2027-01-04T09:00', act: approvePayees },
  { at: '2027-01-04T09:00', act: releaseClaims },
  { at: '2027-01-06T09:00', act: reverse },
  { at: '2027-01-06T09:00', act: presentWarrant('C0000004') },
  { at: '2027-01-07T09:00', act: returnAndCorrect },
  { at: '2027-01-08T09:00', act: confirmAndClaimAgain },
  { at: '2027-01-08T09:00', act: presentWarrant('C0000005', 728_000) },
];
