import type { Jobs } from '@fisc/jobs';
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
  private readonly dueTimes = new Map<Jobs, Date | undefined>();

  constructor(private readonly clock: MovableClock) {}

  readClock(): Promise<void> {
    return Promise.resolve(this.clock.reload());
  }

  /** A step without polls follows a round that left no work, so only a job that has fallen due can have any. */
  async step(withPolls: boolean): Promise<Step> {
    if (withPolls) await this.forAll((runtime) => runtime.relay.drain());
    for (const { jobs } of this.runtimes) {
      const dueAt = this.dueTimes.get(jobs);
      if (withPolls || !dueAt || dueAt <= this.clock.now()) this.dueTimes.set(jobs, await jobs.runDue());
    }
    if (withPolls) for (const { jobs } of this.runtimes) await jobs.runPolls();
    const backlogs = withPolls && this.changes === this.changesSeen ? await this.forAll((each) => each.backlog()) : [];
    const hasChanged = this.changes !== this.changesSeen;
    this.changesSeen = this.changes;
    const [nextDueAt = null] = [...this.dueTimes.values()].flatMap((time) => time?.toISOString() ?? []).sort();
    return { hasChanged, backlog: backlogs.reduce((sum, count) => sum + count, 0), nextDueAt };
  }

  private get changes(): number {
    return this.runtimes.reduce((sum, runtime) => sum + runtime.changes, 0);
  }

  private forAll<T>(work: (runtime: ServiceRuntime) => Promise<T>): Promise<T[]> {
    return Promise.all(this.runtimes.map(work));
  }
}
