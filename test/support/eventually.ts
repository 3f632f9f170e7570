import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `check` until it neither throws nor gives false, and gives its result. */
export async function eventually(check, timeoutMs = 90_000) {
  for (const started = Date.now(); ; await sleep(50)) {
    try {
      const result = await check();
      if (result !== false) return result;
      throw new Error(`Still false: ${check}`);
    } catch (error) {
      if (Date.now() - started > timeoutMs) throw error;
    }
  }
}
