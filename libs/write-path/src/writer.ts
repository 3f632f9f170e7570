import { type Actor, SYSTEM } from '@fisc/access';
import type { Calendars, Clock } from '@fisc/calendar';
import type { ServiceName } from '@fisc/contracts';
import { type Database, isRace, newId } from '@fisc/database';
import { Problem } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import type { Vault } from '@fisc/vault';
import type { Answer, Origin, WriteRequest } from './answer';
import { type Answered, IdempotencyKeys, insertAnswers } from './idempotency';
import { OneTrip } from './one-trip';
import type { Effects, TxContext } from './records';
import { Scene } from './scene';
import { Tx } from './tx';

const MOST_TRIES = 4;

/** The one way in which a service changes its data. */
export class Writer {
  private readonly listeners: ((effects: Effects) => void)[] = [];

  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  /** For asking the rules outside a transaction. */
  sceneOf(actor: Actor): Scene {
    return new Scene(this.database, this.contextOf({ actor, correlationId: '' }));
  }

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
   */
  serveAll<R extends WriteRequest>(
    requests: [R, ...R[]],
    work: (tx: Tx, fresh: R[]) => Promise<unknown[]>,
  ): Promise<(Answer | Problem)[]> {
    return this.run(async (tx) => {
      const keys = new IdempotencyKeys(tx, this.vault, tx.actor.name);
      const outcomes = new Map<R, Answer | Problem | undefined>(requests.map((request) => [request, undefined]));
      const known = await keys.claim(requests.flatMap((request) => request.idempotency ?? []));
      const fresh = requests.filter((request) => {
        const first = request.idempotency && known.get(request.idempotency.key);
        if (first) outcomes.set(request, first);
        return !first;
      });
      for (const { seen = {} } of fresh)
        for (const [id, version] of Object.entries(seen)) tx.versionsSeen.set(id.toLowerCase(), version);
      const results = fresh.length > 0 ? await work(tx, fresh) : [];

      const answered: Answered[] = [];
      const refused: string[] = [];
      fresh.forEach((request, i) => {
        const result = results[i];
        const outcome = result instanceof Problem ? result : request.present(result);
        outcomes.set(request, outcome);
        if (!request.idempotency) return;
        if (outcome instanceof Problem) refused.push(request.idempotency.key);
        else answered.push({ idempotency: request.idempotency, answer: outcome });
      });
      keys.store(answered);
      await keys.release(refused);
      return [...outcomes.values()] as (Answer | Problem)[];
    }, requests[0]);
  }

  /**
   * As `serveAll`, in one round trip, where every request is new and is accepted. Otherwise it changes nothing: it
   * gives undefined if `work` does, or if that refuses a request, and throws if the database does not agree.
   */
  async serveInOneTrip<R extends WriteRequest>(
    requests: [R, ...R[]],
    work: (trip: OneTrip, requests: R[]) => unknown[] | undefined,
  ): Promise<Answer[] | undefined> {
    const trip = new OneTrip(this.contextOf(requests[0]));
    const results = work(trip, requests);
    // A refusal must rest on what the database holds now, and a repeat gets its first answer instead.
    if (!results || results.some((result) => result instanceof Problem)) return undefined;
    const answered: Answered[] = [];
    const answers = requests.map(({ present, idempotency }, i) => {
      const answer = present(results[i]);
      if (idempotency) answered.push({ idempotency, answer });
      return answer;
    });
    if (answered.length > 0) trip.send(insertAnswers(this.vault, trip.actor.name, answered));
    await this.database.attempt(trip.takeStatement());
    for (const listener of this.listeners) listener(trip.effects);
    return answers;
  }

  private runOnce<T>(work: (tx: Tx) => Promise<T>, origin: Origin, isFirstTry: boolean) {
    return this.database.transaction(async (session) => {
      const tx = new Tx(session, this.contextOf(origin), isFirstTry);
      const result = await work(tx);
      await tx.flush();
      return { result, effects: tx.effects };
    });
  }

  private contextOf({ actor, correlationId }: Origin): TxContext {
    const now = this.clock.now();
    const service = this.database.schema as ServiceName;
    const { vault, settings, calendars } = this;
    return { service, actor, correlationId, vault, settings, calendars, now, today: calendars.zone.dateOf(now) };
  }
}
