import type { ServiceRuntime } from '@fisc/service';
import { z } from 'zod';
import type { MovableClock } from './movable-clock';

export const stepSchema = z.object({
  hasChanged: z.boolean().describe('Something changed since the last step, so there may be more to do.'),
  backlog: z.int().describe('Events that are yet to be published or taken, counted once nothing changes.'),
  nextDueAt: z.string().nullable(),
});
export type Step = z.output<typeof stepSchema>;

/** One process of a sandbox, as the mover of the clock sees it. */
export interface Participant {
  readClock(): Promise<unknown>;
  step(withPolls: boolean): Promise<Step>;
}

/** Does at once all that this process's services would do by themselves in a while. */
export class Stepper implements Participant {
  runtimes: ServiceRuntime[] = [];
  private changesSeen = -1;
  /** What each service last said, which holds until it changes something or the clock is read again. */
  private known = new Map<ServiceRuntime, { changes: number; dueAt: Date | undefined }>();

  constructor(private readonly clock: MovableClock) {}

  readClock(): Promise<void> {
    this.known = new Map();
    return Promise.resolve(this.clock.reload());
  }

  /** A step without polls follows a round that left no work, so only a job that has fallen due can have any. */
  async step(withPolls: boolean): Promise<Step> {
    const { known } = this;
    const counts = new Map(this.runtimes.map((runtime) => [runtime, runtime.changes]));
    const isStirred = (runtime: ServiceRuntime) => known.get(runtime)?.changes !== runtime.changes;
    await Promise.all(this.runtimes.filter(isStirred).map(({ relay }) => relay.drain()));
    for (const [runtime, changes] of counts) {
      const dueAt = known.get(runtime)?.dueAt;
      if (isStirred(runtime) || !dueAt || dueAt <= this.clock.now())
        known.set(runtime, { changes, dueAt: await runtime.jobs.runDue() });
    }
    if (withPolls) for (const { jobs } of this.runtimes) await jobs.runPolls();
    const backlogs =
      withPolls && this.changes === this.changesSeen
        ? await Promise.all(this.runtimes.map((each) => each.backlog()))
        : [];
    const hasChanged = this.changes !== this.changesSeen;
    this.changesSeen = this.changes;
    const [nextDueAt = null] = [...known.values()].flatMap(({ dueAt }) => dueAt?.toISOString() ?? []).sort();
    return { hasChanged, backlog: backlogs.reduce((sum, count) => sum + count, 0), nextDueAt };
  }

  private get changes(): number {
    return this.runtimes.reduce((sum, runtime) => sum + runtime.changes, 0);
  }
}
