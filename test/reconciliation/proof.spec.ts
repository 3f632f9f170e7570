import { MorningProof } from '../../apps/reconciliation/src/reports/proof/morning-proof';
import { refusal } from '../support/refusals';
import { credit, debit, WHY } from './bank-desk';
import { playMonthEnd, whileTampered } from './month-end';

const FRIDAY = '2027-01-29';
let world, office;

beforeAll(async () => {
  world = await playMonthEnd();
  office = world.office;
});
afterAll(() => office.stop());

const prove = (date = FRIDAY) => office.auditor.get(`/v1/proofs/${date}`);
const findings = async (side, date?) =>
  (await prove(date)).checks.flatMap((check) => check[side].map((item) => ({ check: check.name, ...item })));
const amounts = (items) => items.map(({ amountCents }) => amountCents);
const gauge = async () => /^fisc_proof_difference_cents.* (\d+)$/m.exec(await office.admin.get('/metrics'))[1];
const reconcile = async (month) => (await office.auditor.get(`/v1/bank-reconciliations/${month}`)).accounts[0];

describe('a line that is neither matched nor explained', () => {
  it('is a difference from its own day on', async () => {
    const [, charge] = await office.linesOn(FRIDAY);
    expect(await findings('items')).toMatchObject([{ check: 'bank_lines', id: charge.id, amountCents: -1200 }]);
    expect([await prove(), await prove('2027-01-28')]).toMatchObject([{ balanced: false }, { balanced: true }]);
    expect(await reconcile('2027-01')).toMatchObject({ isReconciled: false, unbookedCents: -1200, differenceCents: 0 });
  });

  it('raises an alert and the gauge at 09:00, until it is explained', async () => {
    await office.at('2027-02-01', '09:00');
    expect(await office.openAlerts('proof_unbalanced')).toMatchObject([{ subjectId: FRIDAY }]);
    expect(await gauge()).toBe('1200');
    expect(await office.auditor.list('/v1/proofs?balanced=false')).toMatchObject([
      { date: FRIDAY, differenceCents: 1200, failedChecks: ['bank_lines'] },
    ]);

    const [, charge] = await office.linesOn(FRIDAY);
    await office.bfc.post(`/v1/bank-lines/${charge.id}/explain`, { category: 'bank_charge', ...WHY });
    await office.provider(MorningProof).proveAgain();
    await office.settle();
    expect([await gauge(), await office.openAlerts('proof_unbalanced')]).toEqual(['0', []]);
  });
});

it('lists what is not yet due as in transit, and no difference', async () => {
  expect(await findings('items')).toEqual([]);
  expect((await findings('inTransit')).filter(({ check }) => check.endsWith('_to_bank'))).toMatchObject([
    { id: world.transfers[2].id, amountCents: 20_450 },
    { id: world.unsettledFile.id, amountCents: -80_000 },
    { id: world.outstanding.id, amountCents: 40_000 },
  ]);
  expect(await findings('inTransit', '2027-01-26')).toContainEqual(
    expect.objectContaining({ id: world.transfers[0].id }),
  );
});

describe('one item', () => {
  const [CENT, DROP] = ['amount_cents = amount_cents + 1', null];
  const transfer = (w) => w.transfers[0].id;
  const file = (w) => w.file.id;
  const returnId = async () => (await office.bfc.list('/v1/ach-returns'))[0].id;
  const documentId = async () => (await office.bfc.list('/v1/cc-documents')).find((d) => d.totalCents === 51_000).id;
  const warrantLine = async () => (await office.linesOn('2027-01-27'))[2].id;
  const statementId = async () => (await office.bfc.list('/v1/bank-statements'))[2].id;

  // The table, its row, the change; then the check that must fail, the item that it must name, and by how many cents.
  // prettier-ignore
  it.each([
    ['settlement.payments', "id = ':id'", DROP, 'portal_activity', (w) => w.payment.id, 6300],
    ['settlement.payments', "id = ':id'", 'total_cents = 6301', 'portal_activity', (w) => w.payment.id, 1],
    ['settlement.transfer_lines', 'amount_cents = 45000', CENT, 'portal_transfers', transfer, 1],
    ['settlement.transfers', "id = ':id'", DROP, 'services_agree', transfer, 51_291],
    ['spi.cc_documents', 'total_cents = 51000', DROP, 'cc_document_totals', transfer, 51_000],
    ['spi.cc_lines', 'amount_cents = 45000', CENT, 'cc_document_lines', documentId, 1],
    ['reconciliation.cc_documents', 'total_cents = 51000', DROP, 'transfers_to_documents', transfer, 51_000],
    ['reconciliation.transfers', "id = ':id'", 'bank_amount_cents = 51292', 'services_agree', transfer, 1],
    ['reconciliation.expected_items', "subject_id = ':id'", DROP, 'transfers_to_bank', (w) => w.transfers[2].id, 20_450],
    ['reconciliation.bank_lines', 'amount_cents = 51291', DROP, 'transfers_to_bank', transfer, 51_291],
    ['reconciliation.bank_lines', 'amount_cents = 51291', CENT, 'transfers_to_bank', transfer, 1],
    ['disbursement.disbursements', "id = ':id'", CENT, 'payments_to_claims', (w) => w.paid.id, 1],
    ['disbursement.ach_entries', "disbursement_id = ':id'", DROP, 'payments_to_ach_files', (w) => w.paid.id, 210_000],
    ['disbursement.ach_entries', "disbursement_id = ':id'", CENT, 'payments_to_ach_files', (w) => w.paid.id, 1],
    ['reconciliation.ach_files', "id = ':id'", DROP, 'services_agree', file, 222_000],
    ['reconciliation.ach_entries', 'amount_cents = 210000', CENT, 'ach_files_to_confirmations', file, 1],
    ['reconciliation.ach_entries', "disbursement_id = ':id'", 'verdict = NULL, confirmed_at = NULL', 'ach_files_to_confirmations', (w) => w.paid.id, 210_000],
    ['reconciliation.ach_entries', 'amount_cents = 7000', "verdict = 'accepted'", 'ach_files_to_bank', file, 7000],
    ['disbursement.ach_entries', 'amount_cents = 7000', "status = 'accepted'", 'services_agree', async (w) => (await office.entryOf(w.rejected)).id, 7000],
    ['reconciliation.bank_lines', 'amount_cents = -215000', DROP, 'ach_files_to_bank', file, 215_000],
    ['reconciliation.bank_lines', 'amount_cents = 5000', CENT, 'ach_files_to_bank', returnId, 1],
    ['reconciliation.ach_returns', 'true', DROP, 'ach_files_to_bank', returnId, 5000],
    ['disbursement.ach_returns', 'true', DROP, 'services_agree', returnId, 5000],
    ['reconciliation.warrants', "disbursement_id = ':id'", DROP, 'services_agree', (w) => w.outstanding.id, 40_000],
    ['reconciliation.warrants', "disbursement_id = ':id'", 'cleared_item_id = NULL', 'services_agree', (w) => w.cleared.id, 12_345],
    ['reconciliation.positive_pay_records', "subject_id = ':id'", DROP, 'warrants_to_bank', (w) => w.outstanding.id, 40_000],
    ['reconciliation.positive_pay_records', "subject_id = ':id'", CENT, 'warrants_to_bank', (w) => w.outstanding.id, 1],
    ['reconciliation.bank_lines', "id = ':id'", DROP, 'warrants_to_bank', warrantLine, 12_345],
    ['reconciliation.bank_lines', 'amount_cents = -1200', DROP, 'bank_lines', statementId, 1200],
    ['disbursement.journal', "disbursement_id = ':id'", DROP, 'journal_to_outstanding', (w) => w.outstanding.id, 40_000],
    ['disbursement.journal', "disbursement_id = ':id'", CENT, 'journal_to_outstanding', (w) => w.outstanding.id, 1],
  ])('of %s where %s, with the change %s, is named by %s', async (place, where, change, name, idOf, cents) => {
    const id = await idOf(world);
    const { balanced, checks } = await whileTampered(office, place, where.replace(':id', id), change, prove);
    const { items, differenceCents } = checks.find((check) => check.name === name);
    expect(items.map((item) => [item.id, Math.abs(item.amountCents)])).toContainEqual([id, cents]);
    expect([balanced, differenceCents >= cents]).toEqual([false, true]);
  });

  it('cannot be hidden by an opposite fault', async () => {
    const change = 'amount_cents = amount_cents + CASE amount_cents WHEN 6050 THEN -1 ELSE 1 END';
    const { checks } = await whileTampered(
      office,
      'reconciliation.bank_lines',
      'amount_cents IN (51291, 6050)',
      change,
      prove,
    );
    expect(checks.find(({ name }) => name === 'transfers_to_bank').differenceCents).toBe(2);
    expect(await findings('items')).toEqual([]);
  });
});

describe('the monthly bank reconciliation', () => {
  const JANUARY = {
    statementDay: FRIDAY,
    isReconciled: true,
    bankBalanceCents: 9_833_796,
    outstanding: [
      { kind: 'transfer', amountCents: 20_450 },
      { kind: 'ach_file', amountCents: -80_000 },
      { kind: 'warrant', amountCents: -40_000 },
    ],
    adjustedBankBalanceCents: 9_734_246,
    openingBookBalanceCents: 10_000_000,
    activity: [
      { kind: 'transfer', amountCents: 51_291 + 6050 + 20_450 },
      { kind: 'ach_file', amountCents: -(210_000 + 5000 + 80_000) },
      { kind: 'ach_return', amountCents: 5000 },
      { kind: 'warrant', amountCents: -(12_345 + 40_000) },
      { kind: 'bank_charge', amountCents: -1200 },
    ],
    bookBalanceCents: 9_734_246,
    unbooked: [],
    differenceCents: 0,
  };

  it("leads from the bank's balance to the books'", async () => {
    expect(await reconcile('2027-01')).toMatchObject(JANUARY);
  });

  it('stays as it was when its outstanding items clear, and the next month starts from it', async () => {
    await office.at('2027-02-02', '08:00');
    const warrant = (number, amountCents) => ({ code: '475', number, amountCents });
    const lines = [credit(20_449), debit(80_000), warrant(world.outstanding.number, 40_100), warrant('77', 3000)];
    await office.state({ day: '2027-02-01', openingCents: 9_833_796, lines });
    expect(amounts(await findings('items', '2027-02-01'))).toEqual([20_450, 20_449]);

    const [[line], [item]] = [await office.linesOn('2027-02-01'), await office.itemsOf(world.transfers[2])];
    await office.bfc.post('/v1/bank-matches', { lineIds: [line.id], itemIds: [item.id], ...WHY });
    const [altered] = await office.bfc.list('/v1/positive-pay-exceptions?reason=amount_mismatch');
    await office.bfc.post(`/v1/positive-pay-exceptions/${altered.id}/pay`);
    await office.settle();
    expect(await findings('items', '2027-02-01')).toEqual([]);
    expect(await reconcile('2027-01')).toMatchObject(JANUARY);
    expect(await reconcile('2027-02')).toMatchObject({
      isReconciled: false,
      bankBalanceCents: 9_731_145,
      outstanding: [],
      openingBookBalanceCents: 9_734_246,
      activity: [
        { kind: 'paid_by_decision', amountCents: -100 },
        { kind: 'match_difference', amountCents: -1 },
      ],
      unbooked: [{ amountCents: -3000, isOpen: true }],
      differenceCents: 0,
    });
  });

  it("shows money that moved on a missing statement's day as a difference", async () => {
    await office.at('2027-02-03', '08:00');
    await office.state({ day: '2027-02-03', openingCents: 9_731_145 - 777 });
    expect(await reconcile('2027-02')).toMatchObject({ differenceCents: -777 });
  });

  it('comes as CSV and as a page, as the proof does', async () => {
    const csv = await office.auditor.get('/v1/bank-reconciliations/2027-01?format=csv');
    for (const row of [
      'Bank balance on 2027-01-29,98337.96',
      'Outstanding warrants,-400.00',
      'Book balance,97342.46',
    ]) {
      expect(csv.split('\r\n')).toContain(row);
    }
    expect(await office.auditor.get('/v1/bank-reconciliations/2027-01?format=html')).toMatch(
      /97,342\.46[^]*Prepared by/,
    );
    expect(await office.auditor.get(`/v1/proofs/${FRIDAY}?format=html`)).toContain('Balanced');
  });
});

it('refuses a date or a month that is malformed or has not begun, and has no accounts before the first statement', async () => {
  const ask = (path) => office.auditor.request('GET', path);
  expect(await ask('/v1/proofs/2027-02-04')).toMatchObject(refusal(422, 'date_in_future'));
  expect(await ask('/v1/bank-reconciliations/2027-03')).toMatchObject(refusal(422, 'month_in_future'));
  for (const path of [
    'proofs/2027-02-30',
    'proofs/today',
    'bank-reconciliations/2027-13',
    'bank-reconciliations/0000-01',
  ]) {
    expect(await ask(`/v1/${path}`)).toMatchObject({ status: 400 });
  }
  expect(await ask('/v1/bank-reconciliations/2026-12')).toMatchObject({ status: 200, body: { accounts: [] } });
});
