import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { startBankServer } from '../../apps/sandbox/src/bank/server/bank-server';

const COLLECT_EVERY_MS = 50;

/**
 * An SFTP server in front of the sandbox's bank. Like a real bank, it takes each finished file away, so that a second
 * copy would find its name free. `arrivals` is the bank's own record of what it got.
 */
export async function startCollectingBank(folder, sandboxFolder) {
  const [dropped, collected] = [folder, sandboxFolder].map((root) => join(root, 'bank', 'to-bank'));
  mkdirSync(dropped, { recursive: true });
  symlinkSync(join(sandboxFolder, 'bank', 'from-bank'), join(folder, 'bank', 'from-bank'));
  let server = await startBankServer(folder, '127.0.0.1');
  copyFileSync(join(folder, 'bank-access.json'), join(sandboxFolder, 'bank-access.json'));

  const bank = {
    arrivals: [],
    isCollecting: true,
    collect() {
      for (const name of readdirSync(dropped).filter((each) => !each.startsWith('.'))) {
        renameSync(join(dropped, name), join(collected, name));
        bank.arrivals.push({ name, text: readFileSync(join(collected, name), 'ascii') });
      }
    },
    /** Cuts every connection at once. */
    stopServer: () => server.close(),
    startServer: async () => void (server = await startBankServer(folder, '127.0.0.1')),
    stop() {
      clearInterval(timer);
      return server.close();
    },
  };
  const timer = setInterval(() => bank.isCollecting && bank.collect(), COLLECT_EVERY_MS);
  return bank;
}
