import { randomBytes, randomInt } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readJson, readOrCreateJson, writeJson } from '@fisc/json-file';
import type { Environment } from '@fisc/settings';
import { utils } from 'ssh2';
import { SftpServer } from './sftp-server';

const USER = 'state';
/** Below the ports that systems hand to outgoing connections, so that the bank's is still free at a restart. */
const PORTS = [20_000, 32_000] as const;
const WAIT_FOR_BANK_MS = 120_000;
const LOOK_EVERY_MS = 100;

/** What a bank tells a new customer. */
interface BankAccess {
  host: string;
  port: number;
  user: string;
  password: string;
  hostKey: string;
}

const accessFileOf = (folder: string) => join(folder, 'bank-access.json');
const isEveryAddress = (host: string) => host === '0.0.0.0' || host === '::';

const settingsOf = ({ host, port, user, password, hostKey }: BankAccess): Environment => ({
  FISC_BANK_URL: `sftp://${user}@${isIPv6(host) ? `[${host}]` : host}:${port}`,
  FISC_BANK_PASSWORD: password,
  FISC_BANK_HOST_KEY: hostKey,
});

/** Serves `bank/` of a sandbox's folder, on the last start's port if that is free, and gives the settings that reach it. */
export async function startBankServer(folder: string, host: string) {
  const keys = readOrCreateJson(join(folder, 'bank-host-key.json'), () =>
    utils.generateKeyPairSync('ecdsa', { bits: 256 }),
  );
  const last = readJson<BankAccess>(accessFileOf(folder));
  const password = last?.password ?? randomBytes(24).toString('base64url');
  const server = new SftpServer({ root: join(folder, 'bank'), privateHostKey: keys.private, user: USER, password });
  const port = await server.listen(host, last?.port ?? randomInt(...PORTS)).catch(() => server.listen(host, 0));

  const access = { host, port, user: USER, password, hostKey: keys.public };
  writeJson(accessFileOf(folder), isEveryAddress(host) ? { ...access, host: hostname() } : access);
  return {
    settings: settingsOf(isEveryAddress(host) ? { ...access, host: '127.0.0.1' } : access),
    close: () => server.close(),
  };
}

/** The settings that reach a bank in another process, once that has started for the first time. */
export async function findBankServer(folder: string): Promise<Environment> {
  for (const started = Date.now(); Date.now() - started < WAIT_FOR_BANK_MS; await sleep(LOOK_EVERY_MS)) {
    const access = readJson<BankAccess>(accessFileOf(folder));
    if (access) return settingsOf(access);
  }
  throw new Error(`No bank has started in ${folder}. Run \`fisc sandbox bank\` with the same --data.`);
}
