import { Database, insertRows, type Session, sql } from '@fisc/database';
import { Poll } from '@fisc/jobs';
import { Log } from '@fisc/telemetry';
import { Vault } from '@fisc/vault';
import { Injectable } from '@nestjs/common';
import { batchOf, type Head, isGenuine, proofOf, type Seal, sealAfter } from './seal';

/** A position that was in use at some moment, and the transactions that were then writing entries. */
interface Horizon {
  position: number;
  writers: string[];
}

/**
 * Chains audit entries in batches, behind the write path, which never waits for it. Entries commit out of order, so a
 * position is sealed only when every transaction that could hold an earlier one has ended.
 */
@Injectable()
export class AuditSealer {
  private horizon: Horizon | undefined;

  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
    private readonly log: Log,
  ) {}

  @Poll('seal-audit-log', ({ access }) => access.auditSealSeconds, { atClockStops: false })
  async sealNewEntries(): Promise<void> {
    if (this.horizon) {
      const writers = await this.writers();
      if (this.horizon.writers.some((writer) => writers.includes(writer))) return;
      await this.sealUpTo(this.horizon.position);
    }
    this.horizon = await this.findHorizon();
    if (this.horizon?.writers.length !== 0) return;
    await this.sealUpTo(this.horizon.position);
    this.horizon = undefined;
  }

  /** At an orderly stop, so that no entry lies unsealed while Fisc is down. What fails here is done at the next start. */
  sealLastEntries(): Promise<void> {
    return this.sealNewEntries().catch((error: unknown) => this.log.warn('The audit log was not sealed', { error }));
  }

  private async findHorizon(): Promise<Horizon | undefined> {
    const [position] = await this.database.column<number | null>(
      sql`SELECT max(position) FROM audit_log WHERE position > coalesce((SELECT last_position FROM audit_head), 0)`,
    );
    return position ? { position, writers: await this.writers() } : undefined;
  }

  /** An INSERT takes this lock before it draws a position, and keeps it until its transaction ends. */
  private writers(): Promise<string[]> {
    return this.database.column(sql`
      SELECT virtualtransaction FROM pg_locks
      WHERE relation = 'audit_log'::regclass AND mode = 'RowExclusiveLock'
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`);
  }

  private async sealUpTo(position: number): Promise<void> {
    for (;;) {
      const seal = await this.database.transaction((session) => this.addSeal(session, position));
      if (!seal) return;
      this.log.info('Audit entries were sealed', { seal: seal.number, signature: seal.signature });
    }
  }

  private async addSeal(session: Session, upTo: number): Promise<Seal | undefined> {
    const service = this.database.schema;
    const head = await session.first<Head>(sql`SELECT * FROM audit_head FOR UPDATE`);
    if (!head || !isGenuine(this.vault, service, head)) {
      throw new Error("The head of the audit log's chain was changed outside Fisc. Run `fisc audit verify`.");
    }
    const batch = await batchOf(session, head.lastPosition, upTo);
    if (batch.entries === 0) return undefined;
    const seal = sealAfter(this.vault, service, head, batch);
    await session.execute(insertRows('audit_seals', [seal]));
    await session.execute(sql`
      UPDATE audit_head SET number = ${seal.number}, last_position = ${seal.lastPosition}, signature = ${seal.signature},
        proof = ${proofOf(this.vault, service, seal)}`);
    return seal;
  }
}
