import { MONEY_SERVICES } from '@fisc/contracts';
import type { Database } from '@fisc/database';
import { masterKeysOf, openVault } from '@fisc/service';
import {
  countStale,
  type KeyHolder,
  offerDataKey,
  reseal,
  rewrapDataKeys,
  sealedColumnsOf,
  startSealingWith,
  type Vault,
  waitForKeyHolders,
} from '@fisc/vault';
import type { DataFlags } from '../data-command';
import { CommandFailure } from '../exit';
import { findExistingPlace, Installation } from '../installation';
import { print, progress, table } from '../output';

/** A running process has had this many chances to look before it is reported. */
const LOOKS_TO_WAIT = 8;
const MOST_PASSES = 3;

export interface RotationFlags extends DataFlags {
  masterOnly?: boolean;
}

interface ColumnResult {
  column: string;
  reencrypted: number;
  /** In use just then, or in an append-only table. They still open, with their older key. */
  left: number;
}

export async function rotate(flags: RotationFlags): Promise<void> {
  const result = await Installation.use(await findExistingPlace(flags), MONEY_SERVICES, async (fisc) => {
    const access = fisc.host.runtime('access').database;
    const done = await access.unlessBusy('key rotation', () => rotateKeys(fisc, access, flags));
    if (!done) throw new CommandFailure('Another rotation is under way.');
    return done;
  });
  const rows = result.columns.map(({ column, reencrypted, left }) => [column, reencrypted, left]);
  print(
    flags,
    result,
    ...(rows.length > 0 ? table([['COLUMN', 'RE-ENCRYPTED', 'LEFT UNDER AN OLDER DATA KEY'], ...rows]) : []),
    `Data key ${result.dataKey} is in use, and only FISC_ENCRYPTION_KEY opens this database.`,
    'Keep a previous master key for as long as the backups that were made under it.',
  );
}

async function rotateKeys(fisc: Installation, access: Database, { masterOnly }: RotationFlags) {
  const { settings, runtimes } = fisc.host;
  const masterKeys = masterKeysOf(settings);
  const waitUntil = async (state: string, hasArrived: (holder: KeyHolder) => boolean) => {
    progress(`Waiting until every running process has ${state}`);
    const timeoutMs = LOOKS_TO_WAIT * settings.database.keyWatchSeconds * 1000;
    const behind = await waitForKeyHolders(access, hasArrived, timeoutMs);
    if (behind.length === 0) return;
    throw new CommandFailure(
      `These have not ${state}: ${behind.join(', ')}. Restart them with this command's FISC_ENCRYPTION_KEY and FISC_PREVIOUS_ENCRYPTION_KEYS, and run it again. Nothing is lost.`,
    );
  };

  const version = masterOnly ? undefined : await offerDataKey(access, masterKeys);
  if (version) await waitUntil('learnt the new key', ({ knows }) => knows >= version);
  await fisc.write('access', async (tx) => {
    await rewrapDataKeys(tx, masterKeys);
    if (version) await startSealingWith(tx, version);
    tx.audit({ action: 'rotate', subjectType: 'encryption_key', subjectId: String(version ?? 'master') });
  });

  const vault = await openVault(settings, access);
  const columns: ColumnResult[] = [];
  if (version) {
    await waitUntil('begun to use the new key', ({ sealsWith }) => sealsWith >= version);
    for (const { database } of runtimes) columns.push(...(await reencrypt(database, vault)));
  }
  return { dataKey: vault.keys.sealing, columns };
}

async function reencrypt(database: Database, vault: Vault): Promise<ColumnResult[]> {
  const results: ColumnResult[] = [];
  for (const sealed of await sealedColumnsOf(database)) {
    const column = `${database.schema}.${sealed.table}.${sealed.column}`;
    let [reencrypted, left] = [0, await countStale(database, vault, sealed)];
    if (left === 0) continue;
    progress(`Re-encrypting ${left} values of ${column}`);
    for (let pass = 0; pass < MOST_PASSES && left > 0 && !sealed.isAppendOnly; pass += 1) {
      reencrypted += await reseal(database, vault, sealed);
      left = await countStale(database, vault, sealed);
    }
    results.push({ column, reencrypted, left });
  }
  return results;
}
