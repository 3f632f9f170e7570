import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, writeJson } from '@fisc/json-file';
import { calendarsOf } from '@fisc/service';
import { loadSettings } from '@fisc/settings';
import { clockFileOf } from '../clock/movable-clock';
import type { Sandbox, SandboxOptions } from '../sandbox';
import { routerOver } from './caller';
import { FIRST_TIME, LAST_TIME, SampleDates } from './dates';
import { MONEY_IN } from './money-in';
import { MONEY_OUT } from './money-out';
import { PAYROLL } from './payroll';
import { stageOf } from './stage';
import { summarize } from './summary';

/** What is left to play. The file is gone once the week is over. */
interface Progress {
  weeks: number;
  nextScene: number;
  /** Where the clock is to stand afterwards. Without it, the clock runs on from the week's end. */
  standAt?: string;
}

const SCENES = [...MONEY_IN, ...MONEY_OUT, ...PAYROLL].sort((a, b) => a.at.localeCompare(b.at));

const progressFileOf = (folder: string) => join(folder, 'sample-week.json');

/** Plays `examples/` through the public API, and goes on from where it was if a start is cut off. */
export class SampleWeek {
  private constructor(
    private readonly file: string,
    private readonly progress: Progress,
    private readonly dates: SampleDates,
  ) {}

  /** The week of a new folder, or the rest of one that was begun. */
  static dueIn({ folder, now, env }: Pick<SandboxOptions, 'folder' | 'now' | 'env'>): SampleWeek | undefined {
    const file = progressFileOf(folder);
    const calendars = calendarsOf(loadSettings(env));
    if (!existsSync(clockFileOf(folder))) {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeJson(file, { weeks: now ? SampleDates.endingBy(now, calendars).weeks : 0, nextScene: 0, standAt: now });
    }
    const progress = readJson<Progress>(file);
    return progress && new SampleWeek(file, progress, new SampleDates(calendars, progress.weeks));
  }

  static giveUpIn(folder: string): void {
    rmSync(progressFileOf(folder), { force: true });
  }

  get startsAt(): Date {
    return this.dates.instant(FIRST_TIME);
  }

  /** Answers the lines that say what happened. */
  async play(sandbox: Sandbox, signal: AbortSignal): Promise<string[]> {
    const { clock, mover, bank, keys } = sandbox;
    const wasAuto = bank.isAuto;
    bank.isAuto = true;
    // This also waits for the parts that run in other processes.
    await mover.moveTo();
    const route = await routerOver([sandbox.url, ...(await sandbox.processes.reach()).map(({ url }) => url)]);
    const stageAt = (scene: string) => stageOf({ route, keys, scene, signal, dates: this.dates });
    const moveTo = (to: Date) => stageAt('clock').admin.post('/v1/sandbox/clock', to < clock.now() ? {} : { to });

    for (const [index, { at, act }] of SCENES.entries()) {
      if (index < this.progress.nextScene) continue;
      await moveTo(this.dates.instant(at));
      await act(stageAt(`sample-week-${index}`));
      writeJson(this.file, { ...this.progress, nextScene: index + 1 });
    }
    const { standAt } = this.progress;
    await moveTo(standAt ? new Date(standAt) : this.dates.instant(LAST_TIME));
    bank.isAuto = wasAuto;
    if (!standAt) clock.run();
    await sandbox.processes.reach();
    rmSync(this.file);
    return summarize(stageAt('summary'), sandbox.folder);
  }
}
