import { setTimeout as sleep } from 'node:timers/promises';
import { type Database, type Session, sql } from '@fisc/database';
import { type MasterKeys, readDataKeys, wrap } from './key-ring';
import { type KeyHolder, liveKeyHolders } from './key-watch';

const LOOK_EVERY_MS = 200;

/** Wraps every data key with the current master key. Once it commits, the previous master keys open nothing. */
export async function rewrapDataKeys(tx: Session, masterKeys: MasterKeys): Promise<void> {
  for (const [version, key] of (await readDataKeys(tx, masterKeys)).byVersion) {
    await tx.execute(sql`UPDATE data_keys SET wrapped = ${wrap(masterKeys, key)} WHERE version = ${version}`);
  }
}

/** Adds a data key with which nothing is sealed yet, or takes up the one of a rotation that was interrupted. */
export async function offerDataKey(access: Database, masterKeys: MasterKeys): Promise<number> {
  const version = (await readDataKeys(access, masterKeys)).sealing + 1;
  await access.execute(sql`
    INSERT INTO data_keys (version, wrapped, may_seal) VALUES (${version}, ${wrap(masterKeys)}, false) ON CONFLICT DO NOTHING`);
  return version;
}

export async function startSealingWith(tx: Session, version: number): Promise<void> {
  await tx.execute(sql`UPDATE data_keys SET may_seal = true WHERE version = ${version}`);
}

/** Waits until every running process has come that far. Answers the names of those that did not in time. */
export async function waitForKeyHolders(
  access: Database,
  hasArrived: (holder: KeyHolder) => boolean,
  timeoutMs: number,
): Promise<string[]> {
  for (const started = Date.now(); ; await sleep(LOOK_EVERY_MS)) {
    const behind = (await liveKeyHolders(access)).filter((holder) => !hasArrived(holder));
    if (behind.length === 0 || Date.now() - started > timeoutMs) return behind.map(({ name }) => name);
  }
}
