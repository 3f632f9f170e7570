import { SYSTEM } from '@fisc/access';
import { type Envelope, sourceOf } from '@fisc/contracts';
import { type Database, isOutage, type Page, type PageRequest, selectPage, type Session, sql } from '@fisc/database';
import { conflict, messageOf, notFound } from '@fisc/problems';
import type { Log } from '@fisc/telemetry';
import type { Tx, Writer } from '@fisc/write-path';
import { eventHandlers } from './on-event';
import { readEnvelope, UNREADABLE } from './read-envelope';
import type { Transport } from './transport';

const TRIES_BEFORE_PARKING = 3;

/** Those of these parked events that wait behind no other, and so can be replayed or discarded. */
export const firstOfTheirKeys = (session: Session, ids: readonly string[]): Promise<string[]> =>
  session.column<string>(sql`
    SELECT id FROM parked_events e
    WHERE id = ANY(${ids}) AND NOT EXISTS (SELECT FROM parked_events WHERE key = e.key AND position < e.position)`);

interface Parked {
  id: string;
  key: string;
  envelope: Envelope;
}

export interface ParkedEvent extends Parked {
  type: string;
  error: string | null;
  parkedAt: Date;
}

const parkedAlert = (service: string, id: string) => ({
  code: 'event_parked',
  subjectType: 'parked_event',
  subjectId: `${service}/${id}`,
});

/** Acts once on each event that a service handles, and parks those that keep failing so that other keys go on. */
export class Inbox {
  private handlers: ReturnType<typeof eventHandlers.on> = [];

  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly transport: Transport,
    private readonly log: Log,
  ) {}

  listen(providers: readonly object[]): void {
    this.handlers = eventHandlers.on(providers);
    const sources = new Set(this.handlers.flatMap(({ contracts }) => contracts.map(({ type }) => sourceOf(type))));
    if (sources.size === 0) return;
    this.transport.subscribe({
      service: this.database.schema,
      sources: [...sources],
      deliver: (message) => this.deliver(message),
    });
  }

  listParked(page: PageRequest): Promise<Page<ParkedEvent>> {
    return selectPage<ParkedEvent>(this.database, page, { select: sql`SELECT * FROM parked_events` });
  }

  async deliver(message: unknown): Promise<void> {
    const event = readEnvelope(message);
    if (event.type !== UNREADABLE && this.handlersOf(event).length === 0) return;
    const origin = { actor: SYSTEM, correlationId: event.correlationId };
    const once = (act: (tx: Tx) => Promise<void>) =>
      this.writer.run(async (tx) => {
        await tx.lockName(`event ${event.key}`);
        if (await this.isFirstDelivery(tx, event)) await act(tx);
      }, origin);

    for (let tries = 1; ; tries += 1) {
      try {
        return await once((tx) => this.handleOrQueue(tx, event));
      } catch (error) {
        if (isOutage(error)) throw error;
        if (tries < TRIES_BEFORE_PARKING) continue;
        this.log.error('An event is parked', {
          type: event.type,
          eventId: event.id,
          correlationId: event.correlationId,
          error,
        });
        return once((tx) => this.park(tx, event, messageOf(error)));
      }
    }
  }

  /** Handles a parked event again, then those that waited behind it. Answers how many are now done. */
  async replay(tx: Tx, id: string): Promise<number> {
    const [first, ...behind] = await this.lockQueue(tx, id);
    try {
      await this.handleParked(tx, first);
    } catch (error) {
      if (isOutage(error)) throw error;
      throw conflict('event_still_fails', `The event still fails, and stays parked: ${messageOf(error)}`);
    }
    return 1 + (await this.resume(tx, behind));
  }

  /** Gives up a parked event, whose content stays in the audit log, and handles those that waited behind it. */
  async discard(tx: Tx, id: string, reason: string): Promise<number> {
    const [first, ...behind] = await this.lockQueue(tx, id);
    await this.unpark(tx, first, 'discard', reason);
    return this.resume(tx, behind);
  }

  /** Recording the id in the transaction that acts is what makes a second delivery change nothing. */
  async isFirstDelivery(tx: Tx, event: Envelope): Promise<boolean> {
    return (await tx.execute(sql`INSERT INTO inbox (event_id) VALUES (${event.id}) ON CONFLICT DO NOTHING`)) === 1;
  }

  private handlersOf({ type }: Envelope) {
    return this.handlers.flatMap(({ contracts, run }) =>
      contracts.filter((each) => each.type === type).map((contract) => ({ contract, run })),
    );
  }

  private async handleOrQueue(tx: Tx, event: Envelope): Promise<void> {
    const isBlocked = await tx.first(sql`SELECT FROM parked_events WHERE key = ${event.key} LIMIT 1`);
    await (isBlocked ? this.park(tx, event, null) : this.handle(tx, event));
  }

  private async handle(tx: Tx, event: Envelope): Promise<void> {
    if (event.type === UNREADABLE) throw new Error('The message is not one of our events.');
    for (const { contract, run } of this.handlersOf(event)) {
      if (event.version > contract.version) throw new Error(`Version ${event.version} needs a later release of Fisc.`);
      await run(tx, contract.schema.parse(event.data), event);
    }
    this.log.info('An event was handled', { type: event.type, eventId: event.id, correlationId: event.correlationId });
  }

  private async park(tx: Tx, event: Envelope, error: string | null): Promise<void> {
    await tx.execute(sql`
      INSERT INTO parked_events (id, type, key, envelope, error, parked_at)
      VALUES (${event.id}, ${event.type}, ${event.key}, ${JSON.stringify(event)}, ${error}, ${tx.now})
      ON CONFLICT (id) DO UPDATE SET error = excluded.error`);
    // An alert about an alert that fails would fail too, without end.
    if (error === null || event.type.includes('.alert-')) return;
    const message = `${this.database.schema} could not handle ${event.type}, and parked it: ${error}`;
    tx.alert({ ...parkedAlert(this.database.schema, event.id), severity: 'critical', message });
  }

  private async lockQueue(tx: Tx, id: string): Promise<[Parked, ...Parked[]]> {
    const [key] = await tx.column<string>(sql`SELECT key FROM parked_events WHERE id = ${id}`);
    await tx.lockName(`event ${key}`);
    const [first, ...behind] = await tx.rows<Parked>(
      sql`SELECT id, key, envelope FROM parked_events WHERE key = ${key} ORDER BY position`,
    );
    if (!first) throw notFound('parked event', id);
    if (first.id !== id)
      throw conflict(
        'event_out_of_order',
        `Event ${first.id} of the same key comes first. Replay or discard that one.`,
      );
    return [first, ...behind];
  }

  private async resume(tx: Tx, queue: Parked[]): Promise<number> {
    for (const [done, parked] of queue.entries()) {
      try {
        await tx.savepoint(() => this.handleParked(tx, parked));
      } catch (error) {
        await this.park(tx, parked.envelope, messageOf(error));
        return done;
      }
    }
    return queue.length;
  }

  private async handleParked(tx: Tx, parked: Parked): Promise<void> {
    await this.handle(tx, parked.envelope);
    await this.unpark(tx, parked, 'replay');
  }

  private async unpark(tx: Tx, { id, envelope }: Parked, action: string, reason?: string): Promise<void> {
    await tx.execute(sql`DELETE FROM parked_events WHERE id = ${id}`);
    tx.audit({ action, subjectType: 'parked_event', subjectId: id, before: envelope, reason });
    tx.clearAlert(parkedAlert(this.database.schema, id));
  }
}
