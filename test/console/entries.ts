import { read } from '../support/files';

const MARKUP = '<b>Ink</b> & "Co"';
const PAYROLL = read('examples/payroll.csv').replace('PAY-SAMPLE-01', 'PAY-NEXT').replace('2027-01-08', '2027-01-15');

export function entries(desk) {
  it("puts the API's refusal beside its field, and shows a name as it was typed", async () => {
    const { main, dialog, signInAs, visit, press, fill, confirm, takeFaults } = desk.tab;
    await signInAs('banking');
    await visit('/payees');
    await press('New payee');
    await press('Add: Bank account', dialog);
    await fill({ 'Vendor number': 'V0000000077', 'Mail code': '001', Name: MARKUP, Kind: 'vendor' });
    await fill({ 'Routing number': '123456789', 'Account number': '9900770077', Type: 'checking' });
    await press('Save the payee', dialog);
    await dialog.locator('[aria-invalid=true]:focus').waitFor();
    expect(await dialog.locator('.field:has(:focus)').innerText()).toMatch(/^Routing number[^]*check digit/);
    expect(takeFaults()).toEqual([expect.stringMatching(/status of 4\d\d/)]);

    await fill({ 'Routing number': '123456780' });
    await confirm('Save the payee');
    await main.getByRole('heading', { name: MARKUP }).waitFor();
    expect(await main.innerText()).not.toContain('9900770077');
  });

  it('enters a claim once, though the first answer is lost', async () => {
    const { page, main, dialog, signInAs, visit, press, fill, confirm, takeFaults } = desk.tab;
    await signInAs('agency');
    await visit('/claims');
    await press('New claim');
    await fill({ 'Document number': 'C0000077', Total: '$1,250.10', Payee: 'Catering' });
    await dialog.getByRole('option', { name: /Example Catering/ }).click();
    await fill({ 'Fund, line 1': '1000', 'Object, line 1': '7321', 'Amount, line 1': '1250.1' });
    await fill({ 'Invoice number, line 1': 'CA-77' });

    const keys = [];
    await page.route('**/v1/claims', async (route) => {
      if (keys.push(route.request().headers()['idempotency-key']) > 1) return route.continue();
      await route.fetch();
      return route.abort();
    });
    await press('Save the claim', dialog);
    await dialog.getByText('Fisc did not answer').waitFor();
    await confirm('Save the claim');
    await page.unrouteAll();
    await main.getByRole('heading', { name: 'Claim C0000077' }).waitFor();
    expect(keys).toEqual([keys[0], keys[0]]);
    expect(await desk.api.bfc.list('/v1/claims?q=C0000077')).toMatchObject([{ agency: '848', totalCents: 125_010 }]);
    expect(takeFaults()).toEqual([expect.stringContaining('/v1/claims')]);
  });

  it('loads a payroll file only after a dry run, and leaves it for a second person', async () => {
    const { main, dialog, signInAs, visit, follow, press, choose, confirm, cellsOf, axeFaults } = desk.tab;
    const runs = () => desk.api.bfc.list('/v1/payroll-runs?reference=PAY-NEXT');
    await signInAs('agency');
    await visit('/payroll-runs');
    await press('Import a run');
    await choose('payroll.csv', PAYROLL.replace('1850.25', '18x0.25'));
    await press('Check the file', dialog);
    await dialog.getByText('The file cannot be loaded').waitFor();
    expect(await cellsOf('18x0.25', dialog)).toEqual(['8', 'Amount', expect.any(String)]);
    expect(await axeFaults('dialog')).toEqual([]);

    await choose('payroll.csv', PAYROLL);
    await press('Check the file', dialog);
    await dialog.getByText('This was a dry run').waitFor();
    expect(await runs()).toEqual([]);
    await confirm('Load the file');
    await main.getByRole('heading', { name: 'Payroll preview' }).waitFor();

    await signInAs('bfc');
    // Pay on Friday goes out two banking days before.
    expect(await cellsOf('Payroll runs')).toEqual(['Payroll runs to make final', 'Wed, Jan 13', '1', '$7,185.75']);
    await follow('Payroll runs to make final');
    await press('Make final');
    await confirm('Make final');
    expect(await runs()).toMatchObject([{ status: 'final', createdBy: 'agency', decidedBy: 'bfc' }]);
  });

  it('moves the clock, and stays signed in as the same person', async () => {
    const { page, press, confirm } = desk.tab;
    await press('Move the clock', page);
    await confirm('After the 13:00 close');
    await page.getByRole('banner').getByText('Mon, Jan 11, 13:05 CST').waitFor();
    expect(await page.locator('.user').innerText()).toContain('BFC accountant');
  });
}
