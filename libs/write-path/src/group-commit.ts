import { isOutage } from '@fisc/database';
import { Problem } from '@fisc/problems';
import type { Answer, WriteRequest } from './answer';
import type { Tx } from './tx';
import type { Writer } from './writer';

const LARGEST_GROUP = 200;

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

  /** `work` gives a result for each call, or a Problem for one that it refused without changing anything. */
  constructor(
    private readonly writer: Writer,
    private readonly work: (tx: Tx, calls: Call<Item>[]) => Promise<unknown[]>,
  ) {}

  submit(request: WriteRequest, item: Item): Promise<Answer> {
    return new Promise((settle) => {
      const { name } = request.actor;
      const queue = this.queues.get(name);
      if (queue) return void queue.push({ ...request, item, settle });
      this.queues.set(name, [{ ...request, item, settle }]);
      void this.serveQueue(name);
    });
  }

  private async serveQueue(name: string): Promise<void> {
    const queue = this.queues.get(name) ?? [];
    while (queue.length > 0) await this.serveGroup(takeGroup(queue));
    this.queues.delete(name);
  }

  private async serveGroup(group: Group<Item>, expectsNew = true): Promise<void> {
    try {
      const outcomes = await this.writer.serveAll(group, this.work, { expectsNew });
      outcomes.forEach((outcome, i) =>
        group[i]?.settle(outcome instanceof Problem ? Promise.reject(outcome) : outcome),
      );
    } catch (error) {
      // One request that breaks the transaction must not fail its neighbours, and may be a repeat that has an answer.
      if (expectsNew && !isOutage(error)) for (const call of group) await this.serveGroup([call], false);
      else for (const call of group) call.settle(Promise.reject(error));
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
