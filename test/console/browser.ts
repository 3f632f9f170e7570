import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { toolPath } from '../support/tools';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const PATIENCE_MS = 60_000;

export const launchChromium = () => chromium.launch({ executablePath: toolPath('chromium'), args: FLAGS });

/** A tab with its own cookies, far from the state's time zone, that notes whatever goes wrong in it. */
export async function openTab(browser, url) {
  const context = await browser.newContext({
    baseURL: url,
    viewport: { width: 1440, height: 900 },
    timezoneId: 'Asia/Tokyo',
    reducedMotion: 'reduce',
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const faults = [];
  // Chromium reports failed requests and breaches of the content security policy as console errors.
  page.on(
    'console',
    (message) => message.type() === 'error' && faults.push(`${message.text()} ${message.location().url}`),
  );
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) => request.url().startsWith(url) || faults.push(`Loaded from outside: ${request.url()}`),
  );

  const dialog = page.getByRole('dialog');
  const main = page.getByRole('main');
  async function settled() {
    await page.waitForFunction(
      () => document.querySelector('#main')?.dataset.at === location.pathname + location.search,
    );
    await page.evaluate('new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))');
    await page.waitForSelector('#main[aria-busy=false]:has(h1):not(:has(.loading))');
  }

  return {
    page,
    dialog,
    main,
    settled,
    /** What went wrong since the last call. */
    takeFaults: () => faults.splice(0),

    async signInAs(user) {
      await context.clearCookies();
      await page.goto('/');
      await page.getByRole('button').getByText(user, { exact: true }).click();
      await settled();
    },

    /** Moves within the running console, as a link does, which is far quicker than loading it again. */
    async visit(path) {
      await page.evaluate(
        `history.pushState(null, '', ${JSON.stringify(path)}); dispatchEvent(new PopStateEvent('popstate'))`,
      );
      await settled();
    },

    async follow(name) {
      await page.getByRole('link', { name }).first().click();
      await settled();
    },

    /** The text of each cell of the first row that holds `text`. */
    cellsOf: async (text, within = main) =>
      (await within.getByRole('row').filter({ hasText: text }).first().getByRole('cell').allInnerTexts()).filter(
        Boolean,
      ),

    press: (name, within = main) => within.getByRole('button', { name, exact: true }).first().click(),

    choose: (name, content) =>
      dialog
        .getByLabel('File', { exact: true })
        .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) }),

    async fill(values) {
      for (const [label, value] of Object.entries(values)) {
        const input = dialog.getByLabel(label, { exact: true });
        await ((await input.evaluate((element) => element.localName)) === 'select'
          ? input.selectOption(value)
          : input.fill(value));
      }
    },

    async confirm(name) {
      await dialog.getByRole('button', { name, exact: true }).click();
      await dialog.waitFor({ state: 'detached' });
      await settled();
    },

    /** What axe finds serious or critical. */
    async axeFaults(scope = 'html') {
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
      const { violations } = await page.evaluate(
        `axe.run(${JSON.stringify(scope)}, { resultTypes: ['violations'], preload: false })`,
      );
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
    },
  };
}
