import { readFileSync } from 'node:fs';

export function reading(desk) {
  beforeAll(() => desk.tab.signInAs('bfc'));

  it('traces a payment from the search box to its line at the bank', async () => {
    const { page, main, follow } = desk.tab;
    await page.keyboard.press('/');
    await page.keyboard.type('BOA-1002\n');
    await main.locator('.timeline').waitFor();
    expect(await main.locator('.timeline strong').allInnerTexts()).toEqual(
      expect.arrayContaining(['Payment', 'Allocation', 'Transfer', 'CC document', 'Bank line', 'Approval']),
    );
    await follow(/^Bank line$/);
    expect(await main.locator('.heading').innerText()).toMatch(/of Jan 6, 2027\s+\$512\.91\s+Matched/);
  });

  it.each([
    ['/ach-files', 'ACH-20270104-A.ach', /Amount 30–39\s+0000210000 \$2,100\.00/],
    ['/bank-files', 'statement-2027-01-06.bai2', /Type code\s+165 preauthorized ACH credit[^$]+51291 \$512\.91/],
    ['/saas-files', 'CC-20270105-000001.txt', /Fund\s+3848[^$]+41415[^$]+1A\s+Amount\s+\$450\.00/],
  ])('names the fields of a file in %s, and shows no account number', async (path, name, field) => {
    const { main, visit, follow } = desk.tab;
    await visit(path);
    await follow(name);
    const records = await main.locator('.records').innerText();
    expect(records).toMatch(field);
    expect(records).not.toMatch(/Account number[\d– ]*\s+\d{5}/);
  });

  it('shows a report, prints it alone, and downloads it', async () => {
    const { page, main, visit, cellsOf } = desk.tab;
    await visit('/reports/receipts-by-fund?from=2027-01-04&to=2027-01-04');
    expect(await cellsOf('3848')).toContain('$510.00');

    const download = page.waitForEvent('download');
    await main.getByRole('link', { name: 'Download CSV' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toContain('848,3848,510.00');

    await page.emulateMedia({ media: 'print' });
    const printed = await page.locator('body').innerText();
    await page.emulateMedia({ media: null });
    expect(printed).toContain('$510.00');
    expect(printed).not.toMatch(/Download CSV|Sign out|Positive pay/);
  });

  it('says when a page cannot be loaded, and loads it on a second try', async () => {
    const { page, main, visit, press, takeFaults } = desk.tab;
    await page.route('**/v1/chargebacks*', (route) => route.abort());
    await visit('/chargebacks');
    expect(await main.getByRole('alert').innerText()).toContain('Fisc did not answer');
    await page.unrouteAll();
    await press('Try again');
    await main.getByRole('link', { name: 'BOA-1001-C' }).waitFor();
    expect(takeFaults().filter((fault) => !fault.includes('/v1/chargebacks'))).toEqual([]);
  });

  it('keeps an agency to its own payments and pages', async () => {
    const { main, signInAs, visit } = desk.tab;
    await signInAs('agency');
    await visit('/payments');
    expect(await main.innerText()).toContain('BOA-1001');
    expect(await main.innerText()).not.toContain('PARK-');
    await visit('/bank-lines');
    expect(await main.innerText()).toContain('This page is not open to your role.');
  });
}
