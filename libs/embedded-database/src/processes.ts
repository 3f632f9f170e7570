import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 20;

export function readIfThere(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/**
 * Tells a live process from a later one that was given its id, by its start time on Linux. Gives undefined for a
 * process that is gone, or is a zombie that nobody has reaped.
 */
export function identityOf(pid: number): string | undefined {
  if (!(pid > 0)) return undefined;
  if (existsSync('/proc/self/stat')) {
    const [state, ...rest] =
      readIfThere(`/proc/${pid}/stat`)
        ?.replace(/^.*\) /s, '')
        .split(' ') ?? [];
    return state && state !== 'Z' ? `${pid} ${rest[18]}` : undefined;
  }
  try {
    process.kill(pid, 0);
    return String(pid);
  } catch {
    return undefined;
  }
}

export async function waitUntil(isDone: () => boolean, timeoutMs: number, failure: string): Promise<void> {
  for (let waited = 0; !isDone(); waited += POLL_MS) {
    if (waited > timeoutMs) throw new Error(failure);
    await sleep(POLL_MS);
  }
}
