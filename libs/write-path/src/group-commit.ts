import { isOutage } from '@fisc/database';
import { Problem } from '@fisc/problems';
import type { Answer, WriteRequest } from './answer';
import type { OneTrip } from './one-trip';
import type { Tx } from './tx';
import type { Writer } from './writer';

const LARGEST_GROUP = 200;
/** Repeats come in runs, and each failed shortcut costs a round trip and a line in the database's log. */
const GROUPS_WITHOUT_SHORTCUT = 10;

export interface Call<Item> extends WriteRequest {
  item: Item;
}

interface Waiting<Item> extends Call<Item> {
  settle(outcome: Answer | Promise<never>): void;
}

type Group<Item> = [Waiting<Item>, ...Waiting<Item>[]];

/**
 * Serves a busy route's concurrent requests in one transaction, so that they share its round trips and its fsync.
 * Nothing waits for company: a group is whatever arrived while the last one was being written. Each caller is
 * answered only after the commit.
 */
export class GroupCommit<Item> {
  private readonly queues = new Map<string, Waiting<Item>[]>();
  private shortcutsToSkip = 0;

  /**
   * `work` gives a result for each call, or a Problem for one that it refused without changing anything. `shortcut`
   * is tried first: it does the same from memory, or gives undefined where it cannot.
   */
  constructor(
    private readonly writer: Writer,
    private readonly work: (tx: Tx, calls: Call<Item>[]) => Promise<unknown[]>,
    private readonly shortcut?: (trip: OneTrip, calls: Call<Item>[]) => unknown[] | undefined,
  ) {}

  submit({ actor, correlationId, idempotency, present }: WriteRequest, item: Item): Promise<Answer> {
    return new Promise((settle) => {
      const call = { actor, correlationId, idempotency, present, item, settle };
      const { name } = actor;
      const queue = this.queues.get(name);
      if (queue) return void queue.push(call);
      this.queues.set(name, [call]);
      // Whatever else has arrived is read first.
      setImmediate(() => void this.serveQueue(name));
    });
  }

  private async serveQueue(name: string): Promise<void> {
    const queue = this.queues.get(name) ?? [];
    while (queue.length > 0) await this.serveGroup(takeGroup(queue));
    this.queues.delete(name);
  }

  private async serveGroup(group: Group<Item>, isFirstTry = true): Promise<void> {
    try {
      const answers = isFirstTry ? await this.tryShortcut(group) : undefined;
      const outcomes = answers ?? (await this.writer.serveAll(group, this.work));
      // The next group leaves first, so that the database works while these are answered.
      setImmediate(() =>
        outcomes.forEach((outcome, i) =>
          group[i]?.settle(outcome instanceof Problem ? Promise.reject(outcome) : outcome),
        ),
      );
    } catch (error) {
      // One request that breaks the transaction must not fail its neighbours.
      if (group.length > 1 && !isOutage(error)) for (const call of group) await this.serveGroup([call], false);
      else for (const call of group) call.settle(Promise.reject(error));
    }
  }

  private async tryShortcut(group: Group<Item>): Promise<Answer[] | undefined> {
    if (!this.shortcut || this.shortcutsToSkip-- > 0) return undefined;
    try {
      return await this.writer.serveInOneTrip(group, this.shortcut);
    } catch (error) {
      // After a repeat, or a change that this process has not seen, the ordinary way finds the right answer.
      if (isOutage(error)) throw error;
      this.shortcutsToSkip = GROUPS_WITHOUT_SHORTCUT;
      return undefined;
    }
  }
}

/** A group ends before a repeated Idempotency-Key, so that the repeat finds the first answer stored. */
function takeGroup<Item>(queue: Waiting<Item>[]): Group<Item> {
  const keys = new Set<string>();
  let size = 0;
  for (const { idempotency } of queue) {
    if (size === LARGEST_GROUP || (idempotency && keys.has(idempotency.key))) break;
    if (idempotency) keys.add(idempotency.key);
    size += 1;
  }
  return queue.splice(0, size) as Group<Item>;
}
