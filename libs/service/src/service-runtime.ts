import { type Database, sql } from '@fisc/database';
import type { Jobs } from '@fisc/jobs';
import type { Inbox, Relay, Transport } from '@fisc/messaging';
import type { Writer } from '@fisc/write-path';
import type { Type } from '@nestjs/common';
import { AuditSealer } from './audit/audit-sealer';

/** The parts of one service that work without being asked: its handlers, its relay and its jobs. */
export class ServiceRuntime {
  /** Counts the commits that changed something. The sandbox sees by it that the work has died down. */
  changes = 0;
  private readonly providers: object[];
  private hasStarted = false;

  constructor(
    readonly database: Database,
    readonly writer: Writer,
    readonly relay: Relay,
    readonly inbox: Inbox,
    readonly jobs: Jobs,
    private readonly transport: Transport,
    ...providers: object[]
  ) {
    this.providers = providers;
    writer.onCommit(({ hasChanges, hasEvents, wakes }) => {
      if (hasChanges || hasEvents || wakes.size > 0) this.changes += 1;
    });
  }

  get name(): string {
    return this.database.schema;
  }

  /** This service's own instance, from whichever of its areas has it. */
  get<T>(type: Type<T>): T {
    const provider = this.providers.find((each) => each instanceof type);
    if (!provider) throw new Error(`${this.name} has no ${type.name}.`);
    return provider as T;
  }

  /** Every service of a process listens before any starts, or an event handed over in process could find nobody. */
  listen(): void {
    this.inbox.listen(this.providers);
  }

  async start(): Promise<void> {
    this.hasStarted = true;
    this.relay.start();
    await this.jobs.start(this.providers);
  }

  async stop(): Promise<void> {
    await this.jobs.stop();
    await this.relay.stop();
    if (this.hasStarted) await this.get(AuditSealer).sealLastEntries();
    this.hasStarted = false;
  }

  /** Events that it has yet to publish or to take. */
  async backlog(): Promise<number> {
    const [unpublished = 0] = await this.database.column<number>(sql`SELECT count(*) FROM outbox`.prepared());
    return unpublished + (await this.transport.lag(this.name));
  }
}
