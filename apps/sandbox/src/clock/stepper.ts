import type { ServiceRuntime } from '@fisc/service';
import { z } from 'zod';
import type { MovableClock } from './movable-clock';

export const stepSchema = z.object({
  hasChanged: z.boolean().describe('Something changed since the last step, so there may be more to do.'),
  backlog: z.int().describe('Events that are yet to be published or taken.'),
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

  constructor(private readonly clock: MovableClock) {}

  readClock(): Promise<void> {
    return Promise.resolve(this.clock.reload());
  }

  async step(withPolls: boolean): Promise<Step> {
    await this.forAll((runtime) => runtime.relay.drain());
    const dueTimes: Date[] = [];
    for (const { jobs } of this.runtimes) {
      const next = await jobs.runDue();
      if (next) dueTimes.push(next);
    }
    if (withPolls) for (const { jobs } of this.runtimes) await jobs.runPolls();
    const backlog = (await this.forAll((runtime) => runtime.backlog())).reduce((sum, count) => sum + count, 0);
    const changes = this.runtimes.reduce((sum, runtime) => sum + runtime.changes, 0);
    const hasChanged = changes !== this.changesSeen;
    this.changesSeen = changes;
    return { hasChanged, backlog, nextDueAt: dueTimes.map((time) => time.toISOString()).sort()[0] ?? null };
  }

  private forAll<T>(work: (runtime: ServiceRuntime) => Promise<T>): Promise<T[]> {
    return Promise.all(this.runtimes.map(work));
  }
}
