/** What the sample week leaves for its user. */
export function morning(desk) {
  it('starts at the sign-in page, and then says what is due first', async () => {
    const { page, main, signInAs, axeFaults, cellsOf } = desk.tab;
    await page.goto('/');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    const faults = await axeFaults();
    await signInAs('bfc');
    expect(faults).toEqual([]);
    expect(await main.getByRole('region', { name: 'Proof' }).innerText()).toContain('The books balance to the cent');
    const [, first] = await main.getByRole('row').allInnerTexts();
    expect(first).toMatch(/Positive-pay exceptions to decide\s+Today, 11:00\s+1\s+\$7,280\.00/);
    // The browser is in Tokyo, and the bank's 05:00 is the state's.
    expect(await cellsOf('Statement from the bank')).toEqual([
      'Statement from the bank',
      'Jan 11, 2027, 05:00',
      'Applied',
    ]);
  });

  it('approves a deposit, after showing its count and total', async () => {
    const { main, dialog, follow, press, confirm, axeFaults } = desk.tab;
    const [{ id }] = await desk.api.bfc.list('/v1/transfers?stream=echeck&settlementDay=2027-01-06');
    const statuses = async () => (await desk.api.bfc.list(`/v1/cc-documents?transferId=${id}`)).map((d) => d.status);
    await follow('CC documents whose deposit is in');
    const deposit = main.locator('section', { hasText: 'E-check deposit expected Jan 8, 2027' });
    await press('Approve the deposit', deposit);

    // $1,852.50 paid, less $0.50 of processing and the $2.50 transfer fee.
    expect(await dialog.innerText()).toMatch(/Count\s+2\s+Total\s+\$1,849\.50/);
    expect(await axeFaults('dialog')).toEqual([]);
    expect(await statuses()).toEqual(['suspended', 'suspended']);
    await confirm('Approve');
    expect(await statuses()).toEqual(['approved', 'approved']);
    await deposit.waitFor({ state: 'detached' });
  });

  it('returns the altered warrant', async () => {
    const { main, follow, press, fill, confirm, cellsOf } = desk.tab;
    await follow('Today');
    await follow('Positive-pay exceptions to decide');
    await follow('100000005');
    expect(await cellsOf('Difference')).toContain('$6,000.00');
    await press('Return');
    await fill({ Reason: 'The 1 was made a 7' });
    await confirm('Return');
    expect(await desk.api.bfc.list('/v1/positive-pay-exceptions')).toMatchObject([
      { status: 'returned', decidedBy: 'bfc', decisionReason: 'The 1 was made a 7' },
    ]);
    await main.getByText('By bfc: The 1 was made a 7').waitFor();
  });

  it('releases a claim by the keyboard alone', async () => {
    const { page, main, dialog, visit } = desk.tab;
    async function tabTo(control, key) {
      for (let tabs = 0; !(await control.evaluate((element) => element.matches(':focus'))); tabs += 1) {
        expect(tabs).toBeLessThan(60);
        await page.keyboard.press('Tab');
      }
      await page.keyboard.press(key);
    }
    await visit('/claims?view=To+release');
    await tabTo(main.getByLabel('Select Claim C0000007'), 'Space');
    await tabTo(main.getByRole('button', { name: 'Release 1', exact: true }), 'Enter');
    await tabTo(dialog.getByRole('button', { name: 'Release' }), 'Enter');
    await main.getByText('Nothing is waiting').waitFor();
    expect(await desk.api.bfc.list('/v1/claims?q=C0000007')).toMatchObject([{ status: 'released', releasedBy: 'bfc' }]);
  });

  it('approves a payee, but not as the person who entered it', async () => {
    const { main, signInAs, visit, follow, press, confirm, cellsOf } = desk.tab;
    await signInAs('banking');
    await visit('/payees');
    expect(await cellsOf('Example Surveying')).toContain('Needs a second person');

    await signInAs('banking2');
    await follow('Payees to approve for ACH');
    await follow('Example Surveying');
    expect(await main.innerText()).toContain('****0006');
    await press('Approve');
    await confirm('Approve');
    expect(await desk.api.bfc.list('/v1/payees?vendorNumber=V0000000006')).toMatchObject([{ achStatus: 'approved' }]);
  });
}
