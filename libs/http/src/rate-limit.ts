import { Problem } from '@fisc/problems';
import { LRUCache } from 'lru-cache';

const WINDOW_MS = 60_000;
const MOST_CALLERS = 50_000;

/** Counts each caller's requests in windows of a minute, in this process. */
export class RateLimit {
  private readonly windows = new LRUCache<string, { count: number }>({ max: MOST_CALLERS, ttl: WINDOW_MS });

  constructor(private readonly perMinute: number) {}

  count(caller: string): void {
    if (this.perMinute === 0) return;
    const window = this.windows.get(caller) ?? { count: 0 };
    if (window.count === 0) this.windows.set(caller, window);
    window.count += 1;
    if (window.count <= this.perMinute) return;
    const retryAfterSeconds = Math.max(1, Math.ceil(this.windows.getRemainingTTL(caller) / 1000));
    throw new Problem(
      429,
      'rate_limited',
      `The limit is ${this.perMinute} requests a minute. Try again in ${retryAfterSeconds} seconds.`,
      { retryAfterSeconds },
    );
  }
}
