import { freePort } from '@fisc/embedded-database';
import { Sandbox, SANDBOX_PARTS, type SandboxPart } from '../../../sandbox/src';
import { stopRequested } from '../stop-requested';

const USUAL_PORT = 8080;

export interface SandboxFlags {
  data: string;
  port?: number;
  empty?: boolean;
  now?: Date;
  bank: 'auto' | 'manual';
}

export async function runSandbox(named: string[], flags: SandboxFlags): Promise<void> {
  const stopped = stopRequested();
  const parts = named.length > 0 ? (named as SandboxPart[]) : SANDBOX_PARTS;
  const sandbox = await Sandbox.start({
    folder: flags.data,
    port: flags.port ?? (await freePort(USUAL_PORT)),
    now: flags.now,
    bank: flags.bank,
    env: process.env,
    parts,
    isSpread: SANDBOX_PARTS.some((part) => !parts.includes(part)),
  });
  try {
    sandbox.announce();
    console.log(`The sandbox is ready at ${sandbox.url}`);
    await stopped;
  } finally {
    await sandbox.close();
  }
}
