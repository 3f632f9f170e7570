import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { openRemote } from '@fisc/file-exchange';
import { loadSettings } from '@fisc/settings';
import { findBankServer, startBankServer } from './bank-server';

describe("the stand-in bank's SFTP server", () => {
  let folder, server, remote;
  const connect = (changes = {}) => openRemote(loadSettings({ ...server.settings, ...changes }).bank);

  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), 'fisc-test-'));
    mkdirSync(join(folder, 'bank/to-bank'), { recursive: true });
    server = await startBankServer(folder, '127.0.0.1');
    remote = connect();
  });

  afterEach(async () => {
    await remote.close();
    await server.close();
    rmSync(folder, { recursive: true });
  });

  it('takes, renames, lists, gives and removes a file', async () => {
    const content = Buffer.alloc(300_000, 'abcdefg');
    await remote.write('to-bank/.a.part', Readable.from([content]));
    await remote.rename('to-bank/.a.part', 'to-bank/a.ach');
    expect(readFileSync(join(folder, 'bank/to-bank/a.ach')).equals(content)).toBe(true);
    expect(await remote.list('to-bank')).toMatchObject([{ name: 'a.ach', size: 300_000 }]);
    expect((await remote.read('to-bank/a.ach')).equals(content)).toBe(true);
    await remote.remove('to-bank/a.ach');
    expect(await remote.sizeOf('to-bank/a.ach')).toBeUndefined();
  });

  it('never renames over a file', async () => {
    for (const name of ['a', 'b']) await remote.write(`to-bank/${name}`, Readable.from([name]));
    await expect(remote.rename('to-bank/a', 'to-bank/b')).rejects.toThrow();
    expect(String(await remote.read('to-bank/b'))).toBe('b');
  });

  it('shows nothing outside its folder', async () => {
    expect(await remote.list('..')).toEqual([]);
    expect(await remote.sizeOf('../bank-access.json')).toBeUndefined();
  });

  it('refuses a wrong password', async () => {
    await expect(connect({ FISC_BANK_PASSWORD: 'wrong' }).list('to-bank')).rejects.toThrow(/authentication/);
  });

  it('is found by other processes, and comes back with the same address, password and key', async () => {
    const { settings } = server;
    expect(await findBankServer(folder)).toEqual(settings);
    await server.close();
    server = await startBankServer(folder, '127.0.0.1');
    expect(server.settings).toEqual(settings);
    expect(await remote.list('to-bank')).toEqual([]);
  });

  it('takes another port when its own is in use', async () => {
    const { port } = new URL(server.settings.FISC_BANK_URL);
    await server.close();
    const other = createServer().listen(Number(port), '127.0.0.1');
    await once(other, 'listening');
    server = await startBankServer(folder, '127.0.0.1');
    other.close();
    expect(new URL((await findBankServer(folder)).FISC_BANK_URL).port).not.toBe(port);
    remote = connect();
    expect(await remote.list('to-bank')).toEqual([]);
  });
});
