import { SYSTEM } from '@fisc/access';
import type { Calendars, Clock } from '@fisc/calendar';
import type { ServiceName } from '@fisc/contracts';
import { type Database, isRace, newId } from '@fisc/database';
import { Problem } from '@fisc/problems';
import type { Vault } from '@fisc/vault';
import type { Answer, Origin, WriteRequest } from './answer';
import { type Answered, IdempotencyKeys } from './idempotency';
import { type Effects, Tx } from './tx';

const MOST_TRIES = 4;

/** The one way in which a service changes its data. */
export class Writer {
  private readonly listeners: ((effects: Effects) => void)[] = [];

  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  onCommit(listener: (effects: Effects) => void): void {
    this.listeners.push(listener);
  }

  /**
   * Runs `work` in one transaction. After a deadlock, or a unique violation because another transaction inserted
   * first, it runs again and sees that one's rows. So `work` must do nothing outside the database.
   */
  async run<T>(work: (tx: Tx) => Promise<T>, origin: Origin = { actor: SYSTEM, correlationId: newId() }): Promise<T> {
    for (let tries = 1; ; tries += 1) {
      try {
        const { result, effects } = await this.runOnce(work, origin, tries === 1);
        for (const listener of this.listeners) listener(effects);
        return result;
      } catch (error) {
        if (!isRace(error) || tries === MOST_TRIES) throw error;
      }
    }
  }

  /** Serves one POST, or replays the answer that its Idempotency-Key already has. */
  async serve(request: WriteRequest, work: (tx: Tx) => Promise<unknown>): Promise<Answer> {
    const [outcome] = await this.serveAll([request], async (tx) => [await work(tx)]);
    if (outcome instanceof Problem) throw outcome;
    return outcome as Answer;
  }

  /**
   * Serves several POSTs of one actor, with different Idempotency-Keys, in one transaction. `work` gets those that
   * are not repeats, and gives a result for each, or a Problem for one that it refused without changing anything.
   *
   * `expectsNew` saves a round trip, for cheap work: the keys are not looked up first, and one that was used before
   * fails the first try when it is stored.
   */
  serveAll<R extends WriteRequest>(
    requests: [R, ...R[]],
    work: (tx: Tx, fresh: R[]) => Promise<unknown[]>,
    { expectsNew = false } = {},
  ): Promise<(Answer | Problem)[]> {
    return this.run(async (tx) => {
      const keys = new IdempotencyKeys(tx, this.vault, tx.actor.name);
      const outcomes = new Map<R, Answer | Problem | undefined>(requests.map((request) => [request, undefined]));
      /** Answers those that are no repeats. */
      const claim = async (some: R[]) => {
        const known = await keys.claim(some.flatMap((request) => request.idempotency ?? []));
        return some.filter((request) => {
          const first = request.idempotency && known.get(request.idempotency.key);
          if (first) outcomes.set(request, first);
          return !first;
        });
      };
      const isClaimed = !(expectsNew && tx.isFirstTry);
      const fresh = isClaimed ? await claim(requests) : requests;
      const results = fresh.length > 0 ? await work(tx, fresh) : [];

      const answered: Answered[] = [];
      const refused: R[] = [];
      fresh.forEach((request, i) => {
        const result = results[i];
        const outcome = result instanceof Problem ? result : request.present(result);
        outcomes.set(request, outcome);
        if (!request.idempotency) return;
        if (outcome instanceof Problem) refused.push(request);
        else answered.push({ ...request.idempotency, answer: outcome });
      });
      keys.store(answered, { isClaimed });
      // A repeat gets its first answer, even if it would now be refused.
      await keys.release(
        (isClaimed ? refused : await claim(refused)).flatMap(({ idempotency }) => idempotency?.key ?? []),
      );
      return [...outcomes.values()] as (Answer | Problem)[];
    }, requests[0]);
  }

  private runOnce<T>(work: (tx: Tx) => Promise<T>, { actor, correlationId }: Origin, isFirstTry: boolean) {
    return this.database.transaction(async (session) => {
      const now = this.clock.now();
      const service = this.database.schema as ServiceName;
      const tx = new Tx(session, {
        service,
        actor,
        correlationId,
        vault: this.vault,
        now,
        today: this.calendars.zone.dateOf(now),
        isFirstTry,
      });
      const result = await work(tx);
      await tx.flush();
      return { result, effects: tx.effects };
    });
  }
}
