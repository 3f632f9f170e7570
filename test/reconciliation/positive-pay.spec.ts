import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { credited, openWarrantDesk, paid } from './warrant-desk';

let fisc, desk;
beforeAll(async () => {
  ({ fisc, desk } = await openWarrantDesk({ env: { FISC_LOG_LEVEL: 'silent' } }));
});
afterAll(() => fisc.stop());

const openAlerts = (code) => fisc.bfc.list(`/v1/alerts?status=open&code=${code}`);
const reasonsOf = async (warrant) => (await desk.exceptionsOf(warrant)).map((exception) => exception.reason);
const filesOf = ({ number }) => fisc.bfc.list(`/v1/positive-pay-files?q=${number}`);

describe('issue and void files', () => {
  it('tell the bank of an issue and then of its void, each once', async () => {
    const warrant = await desk.issue({ payeeName: 'Peña, Sample & Co' });
    await desk.announce([warrant]);
    await desk.void(warrant, { reason: 'stopped' });
    await desk.void(warrant, { reason: 'stopped', reissue: true });
    expect(desk.atBank(warrant)).toEqual([
      'I,1000000001,000500001,010427,123.45,"Pena, Sample & Co"',
      'C,1000000001,000500001,010427,123.45,"Pena, Sample & Co"',
    ]);
    const files = await filesOf(warrant);
    expect(files).toMatchObject([
      { kind: 'issue', status: 'delivered', recordCount: 1, totalCents: 12_345, needsBankConfirmation: true },
      { kind: 'void', status: 'delivered', layout: 'chase-csv' },
    ]);
    expect(await fisc.auditor.list(`/v1/positive-pay-files/${files[1].id}/records`)).toMatchObject([
      { action: 'void', warrantNumber: '000500001', reason: 'stopped' },
    ]);
  });

  it('can be downloaded by banking alone, which is audited', async () => {
    const [{ id }] = await fisc.bfc.list('/v1/positive-pay-files?kind=issue&from=2027-01-04&to=2027-01-04');
    const path = `/v1/positive-pay-files/${id}/content`;
    expect((await fisc.auditor.request('GET', path)).status).toBe(403);
    expect(await fisc.banking.get(path)).toMatch(/^I,1000000001,/);
    expect(await fisc.query('reconciliation', `SELECT actor FROM audit_log WHERE action = 'download'`)).toEqual([
      { actor: 'banking' },
    ]);
  });

  it('raise an alert and unbalance the proof when they are not at the bank within the hour', async () => {
    const [folder, away] = ['bank/to-bank', 'bank/away'].map((path) => join(fisc.folder, path));
    renameSync(folder, away);
    const warrant = await desk.issue();
    await desk.at('08:59');
    expect([await openAlerts('positive_pay_late'), (await desk.proof()).differenceCents]).toEqual([[], 0]);
    await desk.at('09:00');
    expect(await openAlerts('positive_pay_late')).toHaveLength(1);
    expect((await desk.proof()).items).toMatchObject([{ id: warrant.disbursementId, amountCents: 12_345 }]);

    renameSync(away, folder);
    await fisc.settle();
    expect([await openAlerts('positive_pay_late'), (await desk.proof()).differenceCents]).toEqual([[], 0]);
    expect(desk.atBank(warrant)).toHaveLength(1);
  });

  it('repeat a void after an issue file that had to be rebuilt', async () => {
    const warrant = await desk.issue();
    await desk.void(warrant);
    const rebuild = `/v1/positive-pay-files/${(await filesOf(warrant))[0].id}/rebuild`;
    expect(await fisc.bfc.post(rebuild, { reason: 'The bank could not load it.' })).toMatchObject({
      status: 'withdrawn',
    });
    expect((await fisc.bfc.attempt(rebuild, { reason: 'Again.' })).status).toBe(409);
    await fisc.settle();
    expect(desk.atBank(warrant).map((line) => line[0])).toEqual(['I', 'C', 'I', 'C']);
  });
});

describe('paid items', () => {
  const warrants = {};
  const forged = { number: '999', amountCents: 70_000 };
  let presentedOn;

  beforeAll(async () => {
    for (const name of ['good', 'altered', 'copied', 'cancelled', 'stopped', 'washed']) {
      warrants[name] = desk.print();
    }
    for (const name of ['old', 'expired']) {
      warrants[name] = desk.print({ issuedOn: '2026-07-08', expiresOn: '2027-01-04' });
    }
    await desk.announce(Object.values(warrants));
    for (const reason of ['cancelled', 'stopped', 'expired']) await desk.void(warrants[reason], { reason });
    presentedOn = desk.today;
    const { good, altered, copied, cancelled, stopped, expired, old, washed } = warrants;
    await desk.nextMorning(
      paid(good, { number: String(Number(good.number)), text: 'PAYEE: EXAMPLE PAVING CO.' }),
      paid(altered, { amountCents: 12_346 }),
      paid(washed, { text: 'PAYEE: Sample Stranger' }),
      ...[copied, copied, cancelled, stopped, expired, old, forged].map((warrant) => paid(warrant)),
    );
  });

  it('clear a warrant by number and amount, whatever its leading zeros', async () => {
    expect(await reasonsOf(warrants.good)).toEqual([]);
    expect((await desk.news(warrants.good)).cleared).toMatchObject([
      { amountCents: 12_345, clearedOn: presentedOn, byDecision: false },
    ]);
  });

  it.each([
    ['forged', 'not_issued', 0],
    ['altered', 'amount_mismatch', 0],
    ['copied', 'duplicate', 1],
    ['cancelled', 'voided', 0],
    ['stopped', 'voided', 0],
    ['expired', 'stale', 0],
    ['old', 'stale', 0],
    ['washed', 'payee_mismatch', 0],
  ])('make a %s warrant an exception: %s', async (name, reason, timesCleared) => {
    const warrant = warrants[name] ?? forged;
    expect(await desk.exceptionsOf(warrant)).toMatchObject([
      { warrantNumber: warrant.number, reason, status: 'open', decideBy: '2027-01-05T17:00:00.000Z' },
    ]);
    expect((await desk.news(warrant)).cleared).toHaveLength(timesCleared);
  });

  it('raise one alert for the deadline, and leave the proof balanced', async () => {
    expect(await openAlerts('positive_pay_exception')).toMatchObject([
      { message: expect.stringMatching(/by 11:00 on 2027-01-05: .*\$123\.46 \(amount_mismatch\).* and more\.$/) },
    ]);
    const proof = await desk.proof(presentedOn);
    expect(proof.differenceCents).toBe(0);
    expect(proof.inTransit.filter((item) => item.type === 'positive_pay_exception')).toHaveLength(8);
  });

  it('are paid by decision, once, and the bank is told', async () => {
    const { altered } = warrants;
    expect((await desk.decide(altered, 'pay')).body).toMatchObject({ status: 'paid', decidedBy: 'bfc' });
    expect((await desk.decide(altered, 'return')).status).toBe(409);
    expect((await desk.news(altered)).cleared).toMatchObject([{ amountCents: 12_346, byDecision: true }]);
    expect(desk.atBank(altered).at(-1)).toBe(`1000000001,${altered.number},123.46,2027-01-04,PAY,amount_mismatch`);
    expect(await openAlerts('warrant_paid_differently')).toHaveLength(1);
  });

  it('are never paid a second time', async () => {
    expect((await desk.decide(warrants.copied, 'pay')).body).toMatchObject({ status: 409, code: 'already_paid' });
    expect((await desk.decide(warrants.copied, 'return')).body.status).toBe('returned');
    expect((await desk.news(warrants.copied)).returned).toEqual([]);
  });

  it('are decided by BFC alone', async () => {
    const [{ id }] = await desk.exceptionsOf(forged);
    for (const user of ['auditor', 'admin', 'agency', 'banking']) {
      expect((await fisc[user].attempt(`/v1/positive-pay-exceptions/${id}/pay`)).status).toBe(403);
    }
  });

  it('are returned at 11:00 when nobody has decided', async () => {
    await desk.at('10:59');
    expect(await fisc.bfc.list('/v1/positive-pay-exceptions?status=open')).toHaveLength(6);
    await desk.at('11:00');
    expect(await fisc.bfc.list('/v1/positive-pay-exceptions?status=open')).toEqual([]);
    expect(await desk.exceptionsOf(forged)).toMatchObject([{ status: 'returned', decidedBy: 'system' }]);
    expect(desk.atBank({ number: ',999,' })).toEqual(['1000000001,999,700.00,2027-01-04,RETURN,not_issued']);
    expect(await openAlerts('positive_pay_exception')).toEqual([]);
  });

  it("are a difference once a returned one's money is two banking days overdue", async () => {
    const { copied, cancelled, stopped, expired, old, washed } = warrants;
    await desk.nextMorning(...[copied, cancelled, stopped, expired, old, washed].map((warrant) => credited(warrant)));
    await desk.nextMorning();
    expect((await desk.proof()).differenceCents).toBe(0);
    await desk.nextMorning();
    expect(await desk.proof()).toMatchObject({
      differenceCents: 70_000,
      items: [{ description: expect.stringMatching(/^Warrant 999, .* \$700\.00, was returned/) }],
    });
    await desk.nextMorning(credited(forged));
    expect((await desk.proof()).differenceCents).toBe(0);
  });

  it('clear the true warrant after its forgery went back', async () => {
    await desk.nextMorning(paid(warrants.washed));
    expect((await desk.news(warrants.washed)).cleared).toHaveLength(1);
  });

  it('are compared again when the news of an issue comes after the statement', async () => {
    const [clean, altered, decided] = [desk.print(), desk.print(), desk.print()];
    await desk.nextMorning(paid(clean), paid(altered, { amountCents: 1 }), paid(decided));
    await desk.decide(decided, 'pay');
    await desk.announce([clean, altered, decided]);
    expect([await reasonsOf(clean), await reasonsOf(altered)]).toEqual([[], ['amount_mismatch']]);
    expect((await desk.news(clean)).cleared).toHaveLength(1);
    expect((await desk.news(decided)).cleared).toMatchObject([{ byDecision: true }]);
    await desk.nextMorning(credited(altered, { amountCents: 1 }));
  });

  it('make a warrant outstanding again when the bank takes its payment back', async () => {
    await desk.nextMorning(credited(warrants.good));
    expect((await desk.news(warrants.good)).returned).toHaveLength(1);
  });
});

describe("the bank's exception file", () => {
  const row = ({ number }, day, reason) => `${number},123.45,${day},${reason},Sample Stranger`;

  it('adds nothing to an exception of our own, in either order and however often it comes', async () => {
    const [before, after] = [{ number: '7001' }, { number: '7002' }];
    const statement = await desk.endDay([before, after].map((each) => paid({ ...each, amountCents: 12_345 })));
    await desk.reportExceptions(row(before, statement.day, 'Paid No Issue'));
    await desk.receive(statement);
    await desk.reportExceptions(
      row(before, statement.day, 'Paid No Issue'),
      row(after, statement.day, 'PAID NOT ISSUED'),
    );
    for (const warrant of [before, after]) {
      expect(await desk.exceptionsOf(warrant)).toMatchObject([
        { reason: 'not_issued', bankReason: expect.any(String), bankLineId: expect.any(String) },
      ]);
    }
    await desk.nextMorning(...statement.lines.map((line) => credited(line)));
  });

  it('keeps a warrant from clearing when it comes first', async () => {
    const warrant = await desk.issue();
    const statement = await desk.endDay([paid(warrant)]);
    await desk.reportExceptions(`${warrant.number},123.45,${statement.day},Signature,`);
    await desk.receive(statement);
    expect(await desk.exceptionsOf(warrant)).toMatchObject([{ reason: 'other', bankReason: 'Signature' }]);
    expect((await desk.news(warrant)).cleared).toEqual([]);
    await desk.decide(warrant, 'pay');
    expect((await desk.news(warrant)).cleared).toHaveLength(1);
  });

  it('questions a warrant that has cleared, which is outstanding again if it is returned', async () => {
    const warrant = await desk.issue();
    const day = desk.today;
    await desk.nextMorning(paid(warrant));
    await desk.reportExceptions(row(warrant, day, 'Payee Mismatch'));
    expect(await desk.exceptionsOf(warrant)).toMatchObject([
      { reason: 'payee_mismatch', payeeName: 'Sample Stranger', issuedPayeeName: 'Example Paving Co' },
    ]);
    await desk.decide(warrant, 'return');
    await desk.nextMorning(credited(warrant));
    expect(await desk.news(warrant)).toMatchObject({ cleared: [{}], returned: [{}] });
  });
});

describe('the proof of warrants', () => {
  const ofWarrant = (column) => (id) => `${column} = '${id}'`;
  const [record, item] = [ofWarrant('subject_id'), ofWarrant('disbursement_id')];

  it.each([
    ['an issue record is dropped', 'DELETE FROM positive_pay_records', record, 12_345],
    ['an issue record is altered', 'UPDATE positive_pay_records SET amount_cents = 12346', record, 1],
    ['a warrant is dropped', 'DELETE FROM warrants', item, 24_690],
    ['a warrant is altered', 'UPDATE warrants SET amount_cents = 12344', item, 2],
    ['a paid item is dropped', 'DELETE FROM presented_items', item, 12_345],
    ['a paid item is altered', 'UPDATE presented_items SET amount_cents = 12346', item, 1],
  ])('names the warrant when %s', async (_, fault, where, leastCents) => {
    const warrant = await desk.issue();
    await desk.nextMorning(paid(warrant));
    const before = await desk.proof();
    await fisc.query('reconciliation', `${fault} WHERE ${where(warrant.disbursementId)}`);
    const after = await desk.proof();
    const names = ({ description }) => description.includes(warrant.number);
    expect([before.items.some(names), after.items.some(names)]).toEqual([false, true]);
    expect(after.differenceCents - before.differenceCents).toBeGreaterThanOrEqual(leastCents);
  });
});
