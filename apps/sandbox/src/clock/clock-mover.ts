import { setTimeout as sleep } from 'node:timers/promises';
import { addDays } from '@fisc/calendar';
import type { MoneyService } from '@fisc/contracts';
import { againstRule, messageOf, Problem } from '@fisc/problems';
import type { MovableClock } from './movable-clock';
import type { OtherProcesses } from './other-processes';
import type { Participant, Step } from './stepper';

const LONGEST_MOVE_DAYS = 3660;
const PAUSE_MS = 25;
const GIVE_UP_AFTER_MS = 240_000;

/** Moves time forward, stopping wherever a job falls due until all that follows from it is done. */
export class ClockMover {
  private lastMove: Promise<unknown> = Promise.resolve();
  private isClosing = false;

  constructor(
    private readonly clock: MovableClock,
    private readonly local: Participant,
    /** The services that run elsewhere, and how to find them. */
    private readonly spread?: { services: readonly MoneyService[]; processes: OtherProcesses },
  ) {}

  /** Without a time it only waits until the work in hand is done. Moves take turns. */
  moveTo(to?: Date): Promise<Date> {
    const move = this.lastMove.then(() => this.move(to));
    this.lastMove = move.catch(() => undefined);
    return move;
  }

  /** Ends a long move at its next stop. */
  close(): void {
    this.isClosing = true;
  }

  private async move(wanted: Date | undefined): Promise<Date> {
    const from = this.clock.now();
    const to = wanted ?? from;
    if (to < from)
      throw againstRule('clock_backwards', `to: the clock shows ${from.toISOString()}, and only moves forward.`);
    if (to.toISOString() > addDays(from.toISOString().slice(0, 10), LONGEST_MOVE_DAYS)) {
      throw againstRule('clock_too_far', `to: one move covers at most ${LONGEST_MOVE_DAYS} days.`);
    }
    await this.local.readClock();
    try {
      for (let stop = from; ;) {
        this.clock.stopAt(stop);
        const nextDue = await this.settle(stop === from || stop >= to);
        if (stop >= to) return to;
        stop = nextDue && nextDue < to ? nextDue : to;
      }
    } finally {
      this.clock.resume();
      await this.spread?.processes.reach();
    }
  }

  /**
   * Steps every process until a whole round changes nothing, and answers when the next job is due. The polls are most
   * of a round's cost, so between a move's ends they run only where a job has changed something.
   */
  private async settle(isEnd: boolean): Promise<Date | undefined> {
    let obstacle = 'the services keep finding work';
    const giveUpAt = Date.now() + GIVE_UP_AFTER_MS;
    for (let round = 0; Date.now() < giveUpAt && !this.isClosing; round += 1) {
      try {
        const steps = await this.stepAll(isEnd || round > 0);
        if (steps.some((step) => step.hasChanged)) continue;
        const [nextDueAt] = steps.flatMap((step) => step.nextDueAt ?? []).sort();
        if (steps.every((step) => step.backlog === 0)) return nextDueAt ? new Date(nextDueAt) : undefined;
        obstacle = 'events are waiting';
      } catch (error) {
        obstacle = messageOf(error);
      }
      await sleep(PAUSE_MS);
    }
    const cause = this.isClosing ? 'the sandbox is stopping' : obstacle;
    throw new Problem(503, 'clock_stuck', `The clock stopped at ${this.clock.now().toISOString()}: ${cause}.`);
  }

  private async stepAll(withPolls: boolean): Promise<Step[]> {
    const others = (await this.spread?.processes.reach()) ?? [];
    const missing = this.spread?.services.find((service) => !others.some(({ services }) => services.includes(service)));
    if (missing) throw new Error(`no process of ${missing} answers`);
    return Promise.all([this.local, ...others].map((participant) => participant.step(withPolls)));
  }
}
