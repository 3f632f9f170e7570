import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bai2Text } from '../reconciliation/bai2-text';

export function reconciling(desk) {
  const proved = async () => {
    await desk.tab.visit('/proof?date=2027-01-11');
    return desk.tab.main.getByRole('region', { name: 'Proof' }).innerText();
  };
  const statusOf = async (q) => (await desk.api.bfc.list(`/v1/bank-lines?q=${q}`)).map(({ status }) => status);

  beforeAll(() => desk.tab.signInAs('bfc'));

  it('takes a statement whose lines match nothing, and shows the books out of balance', async () => {
    const { main, visit, press, choose, confirm, axeFaults } = desk.tab;
    const [{ closingCents }] = await desk.api.bfc.list('/v1/bank-accounts');
    // Expected are $398.18, $119.50 and $250.00.
    const lines = [
      { code: '165', amountCents: 39_800, bankReference: 'SHORT', text: 'SHORT DEPOSIT' },
      { code: '165', amountCents: 10_000, bankReference: 'PART1', text: 'FIRST PART' },
      { code: '165', amountCents: 15_000, bankReference: 'PART2', text: 'SECOND PART' },
      { code: '698', amountCents: 1500, bankReference: 'CHARGE', text: 'SERVICE CHARGE' },
    ];
    await visit('/bank-files');
    await press('Upload a bank file');
    await choose('monday.bai2', bai2Text({ day: '2027-01-11', openingCents: closingCents, lines }));
    await confirm('Load the file');
    await main.getByRole('heading', { name: 'monday.bai2' }).waitFor();
    expect(await proved()).toContain('The books are out by');
    expect(await main.getByRole('group', { name: 'Differences' }).innerText()).toContain('−$15.00');
    expect(await axeFaults()).toEqual([]);
  });

  it('matches a line to its best candidate, once the difference has a reason', async () => {
    const { main, dialog, visit, press, fill, confirm, cellsOf, axeFaults, takeFaults } = desk.tab;
    await visit('/unmatched-lines');
    expect(await axeFaults()).toEqual([]);
    const line = main.locator('section', { hasText: 'SHORT DEPOSIT' });
    expect(await cellsOf('deposit for', line)).toEqual([
      'The card deposit for Jan 7, 2027',
      '0',
      '$398.18',
      '−$0.18',
      'Match',
    ]);
    await press('Match', line);
    await press('Match', dialog);
    expect(await dialog.getByRole('alert').innerText()).toContain('Say why they differ');
    expect(takeFaults()).toEqual([expect.stringContaining('422')]);
    await fill({ Reason: 'The processor rounded' });
    await confirm('Match');
    expect(await desk.api.bfc.list('/v1/bank-matches?kind=manual')).toMatchObject([{ differenceCents: -18 }]);
  });

  it('matches two lines to one deposit by hand', async () => {
    const { main, visit, press, confirm, axeFaults } = desk.tab;
    await visit('/match-by-hand');
    for (const name of [/PART1/, /PART2/, /e-check deposit for Jan 8/])
      await main.getByRole('checkbox', { name }).check();
    expect(await main.getByRole('status').innerText()).toMatch(/2 bank lines\s+\$250\.00[^]*Difference\s+\$0\.00/);
    expect(await axeFaults()).toEqual([]);
    await press('Match');
    await confirm('Match');
    expect(await statusOf('PART')).toEqual(['matched', 'matched']);
  });

  it('explains a charge, after which the books balance', async () => {
    const { main, visit, press, fill, confirm } = desk.tab;
    await visit('/unmatched-lines');
    await press('Explain');
    await fill({ Category: 'bank_charge', Reason: 'Monthly fee' });
    await confirm('Explain');
    await main.getByText('Every line is matched or explained').waitFor();
    expect(await statusOf('CHARGE')).toEqual(['explained']);
    expect(await proved()).toContain('The books balance to the cent');
  });

  it('gives a correction with an unknown trace number to the entry of its account', async () => {
    const { main, visit, follow, press, fill, confirm, axeFaults } = desk.tab;
    const offered = join(desk.folder, 'bank/from-bank');
    const name = readdirSync(offered).find((each) => each.startsWith('correction-'));
    const garbled = readFileSync(join(offered, name), 'latin1').replace(/^(798C01\d{8})\d{7}/m, '$19999999');
    await desk.api.bfc.post('/v1/bank-files', Buffer.from(garbled, 'latin1'));
    const [{ id }] = await desk.api.bfc.list('/v1/ach-returns?status=unmatched');
    const [payment] = await desk.api.bfc.list('/v1/disbursements?q=C0000001');

    await visit('/ach-returns?view=Unmatched');
    await follow('Jan 11, 2027');
    expect(await axeFaults()).toEqual([]);
    await press('Match', main.getByRole('row').filter({ hasText: payment.traceNumber }));
    await fill({ Reason: 'The bank confirmed it' });
    await confirm('Match');
    expect(await desk.api.bfc.get(`/v1/ach-returns/${id}`)).toMatchObject({
      status: 'matched',
      disbursementId: payment.id,
    });
  });
}
