import { isRegister } from '../../apps/console/src/pages/page';
import { PAGES } from '../../apps/console/src/pages/table';

/** Text that shows a value to have slipped through unformatted. */
const RAW = /undefined|NaN|\[object|Invalid DateTime|\{\w+\}|This could not be loaded/;

export function everyPage(desk) {
  /** What is wrong with what is on the screen. The menu and the bars are looked at on Today. */
  async function faults(scope = '#main') {
    const { page, axeFaults } = desk.tab;
    const raw = RAW.exec(await page.locator(scope).innerText()) ?? [];
    return [...(await axeFaults(scope)), ...raw];
  }

  async function formsOnThePage() {
    const { page, main, dialog } = desk.tab;
    const found = [];
    for (const button of await main.locator('.heading .buttons > button').all()) {
      await button.click();
      await dialog.waitFor();
      found.push(...(await faults('dialog')));
      await page.keyboard.press('Escape');
      await dialog.waitFor({ state: 'detached' });
    }
    return found;
  }

  async function firstRecord() {
    const { main, dialog, settled } = desk.tab;
    const wayIn = main.locator('.way-in').first();
    if ((await wayIn.count()) === 0) return [];
    await wayIn.click();
    await settled();
    return (await dialog.count()) > 0 ? faults('dialog') : [...(await faults()), ...(await formsOnThePage())];
  }

  const USERS = { '/users': 'admin', '/keys': 'admin', '/sandbox': 'admin', '/payees': 'banking' };
  for (const user of ['admin', 'banking', 'bfc']) {
    describe(`as ${user}`, () => {
      beforeAll(() => desk.tab.signInAs(user));

      const pages = PAGES.filter(({ path }) => path === '/' || (USERS[path] ?? 'bfc') === user);
      it.each(pages.map((page) => [page.path, page]))(
        '%s, its forms and a record have no fault',
        async (path, page) => {
          const { main, visit } = desk.tab;
          await visit(path);
          expect(await main.innerText()).not.toContain('not open to your role');
          expect(await faults(path === '/' ? 'html' : undefined)).toEqual([]);
          expect(await formsOnThePage()).toEqual([]);
          if (isRegister(page)) expect(await firstRecord()).toEqual([]);
        },
      );
    });
  }

  it('has no fault in any report, trace or list of the payments behind a line', async () => {
    const { main, visit } = desk.tab;
    await visit('/reports');
    const reports = await main.locator('.tiles a').evaluateAll((links) => links.map((link) => link.pathname));
    expect(reports.length).toBeGreaterThan(10);
    const [{ id }] = await desk.api.bfc.list('/v1/transfers');
    const { lines } = await desk.api.bfc.get(`/v1/transfers/${id}`);
    for (const path of [...reports, '/search?q=C0000002', '/search?q=Example', `/transfer-lines/${lines[0].id}`]) {
      await visit(path);
      expect([path, await faults()]).toEqual([path, []]);
    }
  }, 300_000);
}
