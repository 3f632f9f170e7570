import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder, read } from '../support/files';
import { runFisc } from '../support/fisc-process';

const KEY = { FISC_ENCRYPTION_KEY: 'a-made-up-key-for-tests-0123456789' };
const cwd = newFolder();
const fisc = (line, env = {}) => runFisc(line.split(' '), { cwd, env });

it("prints the package's version", async () => {
  const { version } = JSON.parse(read('package.json'));
  expect(await fisc('--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
});

it('has help for every command, and the manual names each with its options', async () => {
  const manual = read('docs/commands.md');
  async function walk(words) {
    const { code, stdout } = await runFisc([...words, '--help'], { cwd });
    expect([code, stdout]).toEqual([0, expect.stringContaining(['Usage: fisc', ...words].join(' '))]);
    expect(manual).toContain(['`fisc', ...words].join(' '));
    for (const [, option] of stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)) expect(manual).toContain(option);
    const below = [...stdout.matchAll(/^ {2}(?!help)([a-z]+)(?: [[<]\S+)* {2,}[A-Z]/gm)].map(([, name]) => name);
    return [words.join(' '), ...(await Promise.all(below.map((name) => walk([...words, name])))).flat()];
  }
  expect(await walk([])).toEqual(expect.arrayContaining(['serve', 'keys revoke', 'audit verify', 'restore']));
});

it.each([
  ['frobnicate', "unknown command 'frobnicate'"],
  ['serve payroll', 'Allowed choices are settlement, spi'],
  ['keys create someone --expires-at 2027-02-30T00:00:00Z', 'Give a time with its offset'],
  ['users create someone --roles boss', 'roles[0]: expected one of'],
  ['migrate --data mistyped', 'There is no database in mistyped'],
  ['restore mistyped', 'mistyped is not a finished backup'],
  ['--settings mistyped.env doctor', 'mistyped.env cannot be read'],
])('exits with 2 on `fisc %s`', async (line, message) => {
  expect(await fisc(line)).toMatchObject({ code: 2, stdout: '', output: expect.stringContaining(message) });
  expect(existsSync(join(cwd, 'mistyped'))).toBe(false);
});

describe('fisc serve refuses to start', () => {
  async function faultsOf(env, line = 'serve') {
    const { code, output } = await fisc(line, env);
    expect(code).toBe(2);
    expect(existsSync(join(cwd, '.fisc'))).toBe(false);
    return output;
  }

  it('without a key, with an unpinned host or with plain http, and names every fault at once', async () => {
    const faults = await faultsOf(
      {
        FISC_BANK_URL: 'sftp://state@127.0.0.1:1',
        FISC_BANK_PASSWORD: 'made-up-password',
        FISC_PUBLIC_URL: 'http://fisc.invalid',
      },
      'serve spi',
    );
    expect(faults.match(/^ {2}\w+: (is missing|must be https)/gm)).toEqual([
      '  FISC_ENCRYPTION_KEY: is missing',
      '  FISC_BANK_HOST_KEY: is missing',
      '  FISC_PUBLIC_URL: must be https',
      '  KAFKA_BROKERS: is missing',
      '  DATABASE_URL: is missing',
    ]);
  });

  it("with a sandbox's key, or in a sandbox's folder", async () => {
    const encryptionKey = `sandbox-${KEY.FISC_ENCRYPTION_KEY}`;
    writeFileSync(join(cwd, 'secrets.json'), JSON.stringify({ encryptionKey, keys: {} }));
    expect(await faultsOf({ FISC_ENCRYPTION_KEY: encryptionKey })).toContain("FISC_ENCRYPTION_KEY: is a sandbox's");
    expect(await faultsOf({ ...KEY, FISC_DATA: cwd })).toContain("is a sandbox's folder");
  });

  it('with a short key or an unreadable file, and repeats no secret', async () => {
    const faults = await faultsOf({ FISC_ENCRYPTION_KEY: 'too-short', FISC_BANK_PASSWORD_FILE: join(cwd, 'gone') });
    expect(faults).toMatch(/FISC_ENCRYPTION_KEY: expected at least 32[^]*FISC_BANK_PASSWORD: .*gone/);
    expect(faults).not.toContain('too-short');
  });
});
