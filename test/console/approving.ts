import { enterApproved } from '../support/steps';

const account = (accountNumber) => ({ routingNumber: '123456780', accountNumber, type: 'checking' });

export function approving(desk) {
  const enterEmployee = (name, number) =>
    desk.api.banking.post('/v1/payees', {
      vendorNumber: `E00000009${number}`,
      mailCode: '001',
      name,
      kind: 'employee',
      bankAccount: account(`55000011${number}`),
    });
  const changeAccount = ({ id }, accountNumber) =>
    desk.api.banking.post(`/v1/payees/${id}/change-account`, { bankAccount: account(accountNumber) });
  const achStatusOf = async ({ id }) => (await desk.api.banking.get(`/v1/payees/${id}`)).achStatus;
  const offered = async () =>
    (await desk.tab.main.locator('.heading .buttons :is(button, a)').allTextContents()).toSorted();

  /** Returning to the tab reads the page behind the dialog again. */
  async function refreshUntil(text) {
    await desk.tab.page.evaluate('dispatchEvent(new Event("visibilitychange"))');
    await desk.tab.page.locator('#main').getByText(text).first().waitFor();
  }

  let employee;
  beforeAll(async () => {
    employee = await enterEmployee('Robin Sample', 11);
  });

  it('tells the maker that a record waits, and offers exactly its actions', async () => {
    const { main, signInAs, visit } = desk.tab;
    const labels = {
      'account-numbers': 'Show the account number',
      'change-account': 'Change the bank account',
      hold: 'Stop all payments',
      'remove-account': 'Remove the bank account',
      update: 'Change name or address',
    };
    await signInAs('banking');
    await visit('/approvals');
    expect(await main.innerText()).not.toContain('Robin Sample');
    await visit(`/payees/${employee.id}`);
    expect(await main.innerText()).toMatch(
      /asked for by you on Jan 11, 2027, \d\d:\d\d\. It waits for a second person/,
    );
    expect((await desk.api.banking.get(`/v1/payees/${employee.id}`)).actions.toSorted()).toEqual(Object.keys(labels));
    expect(await offered()).toEqual(Object.values(labels).toSorted());
    expect(await main.locator('dt, h2').allTextContents()).not.toContainEqual(
      expect.stringMatching(/^(Actions|Approval)$/),
    );
  });

  it('keeps no rule of its own: it follows a record whose actions are not those of its state', async () => {
    const { page, visit } = desk.tab;
    await visit('/payees');
    await page.route(`**/v1/payees/${employee.id}`, (route) =>
      route.fulfill({ json: { ...employee, actions: ['lift-hold', 'confirmation-notice'] } }),
    );
    await visit(`/payees/${employee.id}`);
    await page.unrouteAll();
    expect(await offered()).toEqual(['Allow payments again', 'Notice to sign']);
  });

  it("refuses an employee's account that was changed while the dialog was open", async () => {
    const { main, dialog, signInAs, follow, press, confirm, cellsOf, axeFaults, takeFaults } = desk.tab;
    await signInAs('banking2');
    await follow('Approvals');
    expect(await cellsOf('Robin Sample')).toEqual(expect.arrayContaining(['Payee', 'banking']));
    await follow('Robin Sample');
    expect(await main.innerText()).toMatch(/asked for by banking on Jan 11, 2027, \d\d:\d\d\. You can decide it/);
    expect(await main.innerText()).toContain('****1111');

    await press('Approve');
    await changeAccount(employee, '6600002222');
    await refreshUntil('****2222');
    await press('Approve', dialog);
    expect(await dialog.getByRole('alert').innerText()).toMatch(/^Nothing was approved\..*changed since you saw it/);
    expect(await axeFaults('dialog')).toEqual([]);
    expect(takeFaults()).toEqual([expect.stringContaining('409')]);
    expect(await achStatusOf(employee)).toBe('hold');

    await confirm('Read it again');
    await press('Approve');
    await confirm('Approve');
    expect(await achStatusOf(employee)).toBe('approved');
    expect(await main.innerText()).not.toContain('asked for by');
  });

  it('approves, of many, only those that are as they were seen', async () => {
    const { main, dialog, visit, press, confirm, cellsOf, takeFaults } = desk.tab;
    const [kept, changed] = [await enterEmployee('Kim Twofold', 33), await enterEmployee('Lee Twofold', 44)];
    await visit('/payees?q=Twofold');
    await main.getByLabel('Select all').check();
    await press('Approve 2');
    await changeAccount(changed, '6600005555');
    await refreshUntil('****5555');
    await press('Approve', dialog);
    await dialog.getByText('1 of 2 payees went through').waitFor();
    expect(await cellsOf('Lee', dialog)).toEqual(['Lee Twofold', expect.stringContaining('changed since you saw it')]);
    expect(takeFaults()).toEqual([expect.stringContaining('409')]);
    await confirm('Done');
    expect([await achStatusOf(kept), await achStatusOf(changed)]).toEqual(['approved', 'hold']);
  });

  it('shows all of an import before approving it, and approves only what it showed', async () => {
    const { dialog, signInAs, visit, press, confirm, cellsOf, takeFaults } = desk.tab;
    const sheet =
      'STATE_AGY_ID,APPL,CHARGEID,DESCRIPTION,AMT,EFF DATE,ITEM_TYPE,%,FUND,REV\n' +
      '848,BOA,71,Sample permit,10,2027-03-01,71,100,3848,41415';
    const { importId } = await desk.api.bfc.post('/v1/portal-mapping', Buffer.from(sheet));
    const pending = () => desk.api.bfc.list(`/v1/table-changes?importId=${importId}`);
    async function openImport() {
      await press('Approve its import');
      await dialog.getByRole('table').waitFor();
    }
    await signInAs('bfc2');
    await visit('/table-changes');
    await openImport();
    expect(await cellsOf('Sample permit', dialog)).toContain('Mar 1, 2027');
    expect(await cellsOf('3848', dialog)).not.toContainEqual(expect.stringContaining('3849'));

    const lines = [{ fund: '3849', revenueSource: '41415', percent: '100' }];
    const other = { agency: '848', itemType: '71', effectiveFrom: '2027-03-01', lines };
    await enterApproved(desk.api, '/v1/fund-distributions', other);
    await press('Approve its import', dialog);
    await confirm('Read it again');
    expect(takeFaults()).toEqual([expect.stringContaining('409')]);
    expect(await pending()).toHaveLength(2);

    await openImport();
    expect(await cellsOf('3848', dialog)).toContainEqual(expect.stringContaining('3849'));
    await confirm('Approve its import');
    expect(await pending()).toEqual([]);
  });

  it('does not release, in a batch, a claim that was held while the dialog was open', async () => {
    const { main, dialog, signInAs, visit, press, confirm, cellsOf } = desk.tab;
    const [{ id }] = await desk.api.bfc.list('/v1/claims?q=C0000077');
    await signInAs('bfc');
    await visit('/claims?q=C0000077');
    await main.getByLabel('Select all').check();
    await press('Release 1');
    await desk.api.agency.post(`/v1/claims/${id}/hold`, { reason: 'The goods came damaged' });
    await press('Release', dialog);
    await dialog.getByText('0 of 1 claim went through').waitFor();
    expect(await cellsOf('C0000077', dialog)).toContainEqual(expect.stringContaining('changed since you saw it'));
    await confirm('Done');
    expect(await cellsOf('C0000077')).toContain('Held');
  });
}
