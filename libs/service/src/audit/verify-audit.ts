import { type Database, rawSql, type Session, type Sql, sql } from '@fisc/database';
import type { Vault } from '@fisc/vault';
import { type AuditEntry, signAuditEntry } from '@fisc/write-path';
import { batchOf, type Head, isGenuine, type Link, type Seal, sealAfter, START } from './seal';

const ROWS_PER_READ = 2000;
const MOST_FAULTS = 100;

type StoredEntry = AuditEntry & { signature: string; position: number };

/** A seal as it was seen earlier, kept where the database's owner cannot change it. */
export type Anchor = Pick<Link, 'number' | 'signature'>;

export interface AuditFault {
  code: 'entry_changed' | 'entries_missing' | 'entries_replaced' | 'chain_broken' | 'anchor_missing';
  message: string;
}

export interface AuditVerdict {
  service: string;
  entries: number;
  /** Signed, but so new that their removal could not yet be seen. */
  unsealedEntries: number;
  newestSeal: Anchor;
  faults: AuditFault[];
}

/** Checks one service's audit log as it stands at one instant, and changes nothing. */
export function verifyAudit(database: Database, vault: Vault, anchor?: Anchor): Promise<AuditVerdict> {
  return database.snapshot((session) => new Verification(session, vault, database.schema).run(anchor));
}

class Verification {
  private readonly faults: AuditFault[] = [];

  constructor(
    private readonly session: Session,
    private readonly vault: Vault,
    private readonly service: string,
  ) {}

  async run(anchor: Anchor | undefined): Promise<AuditVerdict> {
    await this.checkEntries();
    const newest = await this.checkSeals();
    await this.checkHead(newest);
    if (anchor?.number) await this.checkAnchor(anchor);
    const counts = await this.session.one<{ entries: number; unsealedEntries: number }>(sql`
      SELECT count(*) AS entries, count(*) FILTER (WHERE position > ${newest.lastPosition}) AS unsealed_entries FROM audit_log`);
    const newestSeal = { number: newest.number, signature: newest.signature };
    return { service: this.service, ...counts, newestSeal, faults: this.faults };
  }

  private async checkEntries(): Promise<void> {
    for await (const entry of this.inOrder<StoredEntry>(sql`audit_log ORDER BY position`)) {
      const isIntact = entry.position > 0 && entry.signature === signAuditEntry(this.vault, entry);
      if (isIntact) continue;
      const subject = `${entry.action} on ${entry.subjectType} ${entry.subjectId}`;
      this.report(
        'entry_changed',
        `Entry ${entry.id} at position ${entry.position} (${subject}) was changed or forged.`,
      );
    }
  }

  private async checkSeals(): Promise<Link> {
    let previous = START;
    for await (const seal of this.inOrder<Seal>(sql`audit_seals ORDER BY number`)) {
      const isChained = seal.signature === sealAfter(this.vault, this.service, previous, seal).signature;
      if (isChained && seal.number === previous.number + 1) await this.checkBatch(previous, seal);
      else this.report('chain_broken', `Seal ${seal.number} does not follow from seal ${previous.number}.`);
      previous = seal;
    }
    return previous;
  }

  private async checkBatch(previous: Link, seal: Seal): Promise<void> {
    const range = `positions ${previous.lastPosition + 1} to ${seal.lastPosition}`;
    const found = await batchOf(this.session, previous.lastPosition, seal.lastPosition);
    if (found.entries < seal.entries) {
      this.report('entries_missing', `Of the ${seal.entries} entries at ${range}, only ${found.entries} are left.`);
    } else if (found.digest !== seal.digest) {
      this.report('entries_replaced', `The entries at ${range} are not those that were sealed.`);
    }
  }

  private async checkHead(newest: Link): Promise<void> {
    const head = await this.session.first<Head>(sql`SELECT * FROM audit_head`);
    if (!head || !isGenuine(this.vault, this.service, head)) {
      this.report('chain_broken', 'The record of the newest seal was changed or removed.');
    } else if (head.signature !== newest.signature) {
      this.report('entries_missing', `The chain ends at seal ${newest.number}, and should end at seal ${head.number}.`);
    }
  }

  private async checkAnchor({ number, signature }: Anchor): Promise<void> {
    if (await this.session.first(sql`SELECT FROM audit_seals WHERE number = ${number} AND signature = ${signature}`))
      return;
    this.report('anchor_missing', `Seal ${number}, which was seen before, is gone: the log was cut back or restored.`);
  }

  private async *inOrder<Row>(source: Sql): AsyncGenerator<Row> {
    await this.session.execute(sql`DECLARE walk NO SCROLL CURSOR FOR SELECT * FROM ${source}`);
    for (;;) {
      const rows = await this.session.rows<Row>(rawSql(`FETCH ${ROWS_PER_READ} FROM walk`));
      if (rows.length === 0) break;
      yield* rows;
    }
    await this.session.execute(sql`CLOSE walk`);
  }

  private report(code: AuditFault['code'], message: string): void {
    if (this.faults.length < MOST_FAULTS) this.faults.push({ code, message });
  }
}
