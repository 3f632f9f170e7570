import { newFolder } from '../support/files';
import { spawnSandbox } from '../support/fisc-process';
import { describeWith } from '../support/tools';
import { approving } from './approving';
import { launchChromium, openTab } from './browser';
import { entries } from './entries';
import { everyPage } from './every-page';
import { morning } from './morning';
import { reading } from './reading';
import { reconciling } from './reconciling';

// The parts share one sample week, and run in this order.
describeWith(['chromium'], 'the console, on the Monday after the sample week', () => {
  const desk = {};
  let folder, sandbox, browser;

  beforeAll(async () => {
    folder = newFolder();
    sandbox = await spawnSandbox(folder, ['--now', '2027-01-11T08:00:00-06:00']);
    browser = await launchChromium();
    Object.assign(desk, { folder, api: sandbox.api, tab: await openTab(browser, sandbox.url) });
  }, 400_000);

  afterEach(async () => {
    await desk.tab.page.keyboard.press('Escape');
    expect(desk.tab.takeFaults()).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await sandbox?.stop();
  });

  describe("a morning's work", () => morning(desk));
  describe('reading', () => reading(desk));
  describe('entries and uploads', () => entries(desk));
  describe('approving', () => approving(desk));
  describe('reconciling', () => reconciling(desk));
  describe('every page', () => everyPage(desk));
});
