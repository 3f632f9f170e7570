import { hostname } from 'node:os';
import { type Database, newId, type Session, sql } from '@fisc/database';
import { type MasterKeys, readDataKeys } from './key-ring';
import type { Vault } from './vault';

/** A process that is silent for longer is taken for dead. */
const SILENCE = sql`interval '1 minute'`;

export interface KeyHolder {
  name: string;
  knows: number;
  sealsWith: number;
}

export const liveKeyHolders = (access: Session): Promise<KeyHolder[]> =>
  access.rows(sql`SELECT name, knows, seals_with FROM key_holders WHERE seen_at > now() - ${SILENCE} ORDER BY name`);

/** Keeps a running process's vault up to date, and tells a rotation how far this process has come. */
export class KeyWatch {
  private readonly id = newId();
  private hasReported = false;

  constructor(
    private readonly access: Database,
    private readonly vault: Vault,
    private readonly masterKeys: MasterKeys,
  ) {}

  /** It reports before it reads, so that a rotation waits for a process which is starting, or cannot unwrap the key. */
  async refresh(): Promise<void> {
    const before = this.vault.keys;
    await this.report();
    const after = (this.vault.keys = await readDataKeys(this.access, this.masterKeys, before));
    if (after.sealing !== before.sealing || after.byVersion.size !== before.byVersion.size) await this.report();
  }

  async leave(): Promise<void> {
    if (!this.hasReported) return;
    this.hasReported = false;
    // Without the database, this process's row just falls silent.
    await this.access
      .execute(sql`DELETE FROM key_holders WHERE id = ${this.id} OR seen_at < now() - ${SILENCE}`)
      .catch(() => undefined);
  }

  private async report(): Promise<void> {
    const { byVersion, sealing } = this.vault.keys;
    await this.access.execute(sql`
      INSERT INTO key_holders (id, name, knows, seals_with, seen_at)
      VALUES (${this.id}, ${`process ${process.pid} on ${hostname()}`}, ${Math.max(...byVersion.keys())}, ${sealing}, now())
      ON CONFLICT (id) DO UPDATE SET knows = excluded.knows, seals_with = excluded.seals_with, seen_at = now()`);
    this.hasReported = true;
  }
}
