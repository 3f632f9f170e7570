import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Clock } from '@fisc/calendar';
import { readOrCreateJson, writeJson } from '@fisc/json-file';

/** It stands still at a time, or runs ahead of real time. `runsOn` marks a running clock that is being moved. */
type ClockState = { stoppedAt: string; runsOn?: true } | { aheadMs: number };

export const clockFileOf = (folder: string): string => join(folder, 'clock.json');

/** The sandbox's time. It lies in a file, so that a restart resumes it and all of a sandbox's processes share it. */
export class MovableClock extends Clock {
  private readonly file: string;
  private state: ClockState;

  constructor(folder: string, firstTime: Date | undefined) {
    super();
    this.file = clockFileOf(folder);
    this.state = firstTime ? { stoppedAt: firstTime.toISOString() } : { aheadMs: 0 };
  }

  get isRunning(): boolean {
    return 'aheadMs' in this.state || this.state.runsOn === true;
  }

  override now(): Date {
    return new Date('stoppedAt' in this.state ? this.state.stoppedAt : Date.now() + this.state.aheadMs);
  }

  reload(): void {
    this.state = readOrCreateJson(this.file, () => this.state);
  }

  stopAt(time: Date): void {
    this.store({ stoppedAt: time.toISOString(), ...(this.isRunning && { runsOn: true }) });
  }

  run(): void {
    this.store({ aheadMs: this.now().getTime() - Date.now() });
  }

  /** Lets a clock that ran before its move run on. */
  resume(): void {
    if (this.isRunning) this.run();
  }

  private store(state: ClockState): void {
    if (!isDeepStrictEqual(state, this.state)) writeJson(this.file, state);
    this.state = state;
  }
}
