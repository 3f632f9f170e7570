import { join } from 'node:path';
import { freePort } from '@fisc/embedded-database';
import { SampleWeek, Sandbox, SANDBOX_PARTS, type SandboxPart } from '../../../sandbox/src';
import { keepHeapSmall } from '../keep-heap-small';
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
  keepHeapSmall();
  const stopping = new AbortController();
  const stopped = stopRequested().then(() => stopping.abort());
  const parts = named.length > 0 ? (named as SandboxPart[]) : SANDBOX_PARTS;
  const hasBank = parts.includes('bank');
  const place = { folder: flags.data, now: flags.now, env: process.env };
  const week = hasBank && !flags.empty ? SampleWeek.dueIn(place) : undefined;
  const sandbox = await Sandbox.start({
    ...place,
    now: week?.startsAt ?? flags.now,
    port: flags.port ?? (await freePort(USUAL_PORT)),
    bank: flags.bank,
    parts,
    isSpread: SANDBOX_PARTS.some((part) => !parts.includes(part)),
  });
  try {
    if (week) {
      console.log('Playing the sample week from examples/ through the API…');
      console.log(['', ...(await week.play(sandbox, stopping.signal)), ''].join('\n'));
    } else if (hasBank) SampleWeek.giveUpIn(flags.data);
    sandbox.announce();
    console.log(`The sandbox is ready at ${sandbox.url}`);
    if (hasBank) {
      const site = process.env.FISC_PUBLIC_URL ?? 'it';
      const keys = join(flags.data, 'sandbox.json');
      console.log(`Open ${site} for the console, or /docs for the API. Keys are in ${keys}. Ctrl-C stops it.`);
    }
    await stopped;
  } catch (error) {
    if (!stopping.signal.aborted) throw error;
  } finally {
    await sandbox.close();
  }
}
