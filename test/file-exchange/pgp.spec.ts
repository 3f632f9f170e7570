import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decryptFromBank } from '@fisc/file-exchange';
import { newFolder } from '../support/files';
import { describeWith, toolPath } from '../support/tools';
import { startExchange } from './exchange';

const PASSPHRASE = 'sample passphrase';
const STATEMENT = Buffer.from('01,BANK,STATE,270105,0600,1,,,2/\r\n'.repeat(100));

describeWith(['gpg', 'gpgconf', 'gpg-agent'], 'PGP, with GnuPG as the bank', () => {
  let home, keys;
  const gpg = (args, input?) => {
    const always = ['--homedir', home, '--batch', '--pinentry-mode', 'loopback', '--passphrase', PASSPHRASE];
    const { status, stdout, stderr } = spawnSync(toolPath('gpg'), [...always, ...args], { input, maxBuffer: 1 << 24 });
    if (status !== 0) throw new Error(String(stderr));
    return Object.assign(stdout, { report: String(stderr) });
  };
  const fromBank = (...args) => gpg(['--encrypt', '-r', 'state@example.test', ...args], STATEMENT);
  const signedBy = (name) => ['--sign', '-u', `${name}@example.test`];
  const open = (bytes, changes = {}, mostBytes = 1 << 20) => decryptFromBank({ ...keys, ...changes }, bytes, mostBytes);

  beforeAll(() => {
    home = newFolder();
    // The agent otherwise spends a tenth of a second or more on each use of a passphrase.
    execFileSync(toolPath('gpg-agent'), ['--homedir', home, '--daemon', '--s2k-count', '65536'], { stdio: 'ignore' });
    for (const [name, type] of [
      ['bank', 'default'],
      ['state', 'future-default'],
      ['stranger', 'future-default'],
    ]) {
      gpg(['--quick-generate-key', `${name}@example.test`, type]);
    }
    keys = {
      pgpPublicKey: String(gpg(['--armor', '--export', 'bank@example.test'])),
      pgpPrivateKey: String(gpg(['--armor', '--export-secret-keys', 'state@example.test'])),
      pgpPassphrase: PASSPHRASE,
      pgpRequireSignature: false,
    };
  });
  afterAll(() => {
    execFileSync(toolPath('gpgconf'), ['--homedir', home, '--kill', 'gpg-agent']);
  });

  it('sends a file that the bank can decrypt and verify, with the same bytes on every try', async () => {
    const exchange = await startExchange();
    try {
      const [content, folder] = [randomBytes(1_500_000), join(exchange.fisc.folder, 'bank/to-bank')];
      const file = await exchange.add('night.ach', content);
      let firstTry;
      const around = async (name, call) => {
        const result = await call();
        if (name !== 'write' || firstTry) return result;
        firstTry = readFileSync(join(folder, readdirSync(folder)[0]));
        throw new Error('The line broke.');
      };
      const replica = exchange.replica({ bank: keys, around });
      await expect(replica.deliver()).rejects.toThrow('The line broke.');
      await replica.deliver();

      expect([exchange.outcomesOf(file), readdirSync(folder)]).toEqual([['delivered'], ['night.ach.pgp']]);
      const sent = readFileSync(join(folder, 'night.ach.pgp'));
      const opened = gpg(['--status-fd', '2', '--decrypt'], sent);
      expect([sent.equals(firstTry), opened.equals(content)]).toEqual([true, true]);
      expect(opened.report).toMatch(/GOODSIG \w+ state@example\.test/);
    } finally {
      await exchange.stop();
    }
  });

  it.each([
    ['binary', () => fromBank()],
    ['signed', () => fromBank(...signedBy('bank'))],
    ['armored', () => fromBank('--armor', ...signedBy('bank'))],
    ['uncompressed', () => fromBank('-z', '0')],
    ['compressed with bzip2', () => fromBank('--compress-algo', 'bzip2')],
    ['encrypted for the bank too', () => gpg(['-e', '-r', 'bank@example.test', '-r', 'state@example.test'], STATEMENT)],
    ['begun with a marker packet', () => Buffer.concat([Buffer.from('\xa8\x03PGP', 'latin1'), fromBank()])],
    ['not encrypted', () => STATEMENT],
  ])('reads a file that is %s', async (_, make) => {
    expect(String(await open(make()))).toBe(String(STATEMENT));
  });

  const altered = (bytes) => bytes.map((byte, at) => (at === bytes.length - 30 ? byte ^ 1 : byte));

  it.each([
    ["another's signature", () => fromBank(...signedBy('stranger')), {}, /signature is not that of/],
    ['a changed byte', () => altered(fromBank()), {}, /cannot be decrypted/],
    ['its end missing', () => fromBank().subarray(0, -40), {}, /cut short|cannot be decrypted/],
    ['another recipient', () => gpg(['-e', '-r', 'stranger@example.test'], STATEMENT), {}, /cannot be decrypted/],
    ['no key of ours', fromBank, { pgpPrivateKey: undefined }, /FISC_PGP_PRIVATE_KEY is not set/],
    ['a wrong passphrase', fromBank, { pgpPassphrase: 'other' }, /FISC_PGP_PASSPHRASE does not unlock/],
  ])('refuses a file with %s, and names the cause', async (_, make, changes, cause) => {
    await expect(open(make(), changes)).rejects.toThrow(cause);
  });

  it('refuses a file that expands past the limit', async () => {
    await expect(open(fromBank(), {}, 1000)).rejects.toThrow(/size exceeded/);
  });

  it('takes only what the bank signed, where that is required', async () => {
    const strict = { pgpRequireSignature: true };
    expect(String(await open(fromBank(...signedBy('bank')), strict))).toBe(String(STATEMENT));
    for (const file of [fromBank(), STATEMENT]) await expect(open(file, strict)).rejects.toThrow('is not signed');
  });
});
