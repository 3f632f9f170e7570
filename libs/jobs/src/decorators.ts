import type { TimeOfDay } from '@fisc/calendar';
import type { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { MarkedMethods } from './marked-methods';

type FromSettings<T> = T | ((settings: Settings) => T);

export interface Schedule {
  at: FromSettings<TimeOfDay>;
  /** Which calendar's open days. The default is every day. */
  on?: 'banking' | 'state';
}

export const dailyJobs = new MarkedMethods<Schedule & { name: string }, (tx: Tx) => Promise<unknown>>();
export const polls = new MarkedMethods<
  { name: string; seconds: FromSettings<number>; atClockStops: boolean },
  () => Promise<unknown>
>();

/**
 * `method(tx)` runs at a wall-clock time, on one replica, in the transaction that records the run. After downtime it
 * runs once at start, however many turns it missed, so it must take all that is due by `tx.now`.
 */
export const DailyJob = (name: string, schedule: Schedule) => dailyJobs.mark({ name, ...schedule });

/**
 * `method()` runs every so many real seconds, and after `tx.wake(name)`, on one replica at a time. It is for work
 * with the outside world, and opens its own transactions. The sandbox also runs it at both ends of a move of its
 * clock and after each change on the way, so it must be cheap when there is nothing to do, or turn `atClockStops` off.
 */
export const Poll = (name: string, seconds: FromSettings<number>, { atClockStops = true } = {}) =>
  polls.mark({ name, seconds, atClockStops });

export const fromSettings = <T extends string | number>(value: FromSettings<T>, settings: Settings): T =>
  typeof value === 'function' ? value(settings) : value;
