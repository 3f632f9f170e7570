import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { insertColumns, type Sql, sql } from '@fisc/database';
import { conflict, type Problem } from '@fisc/problems';
import type { Vault } from '@fisc/vault';
import { Answer, type WriteRequest } from './answer';
import type { Tx } from './tx';

type Keys = NonNullable<WriteRequest['idempotency']>[];
export interface Answered {
  idempotency: Keys[number];
  answer: Answer;
}

const COLUMNS = { actor: 'text', key: 'text', fingerprint: 'text', answer: 'text' } as const;

const QUICKLY = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } };

/**
 * An answer is sealed, since one can hold a new API key. It is stored as `[status, body]` in JSON, or, if it is
 * large, as its status, a colon, and its body in Brotli. A batch's answer would otherwise outweigh its own rows.
 */
function sealAnswer(vault: Vault, { status, payload }: Answer): string {
  if (typeof payload === 'string') return vault.seal(`[${status},${payload}]`);
  return `${status}:${vault.sealBytes(brotliCompressSync(payload, QUICKLY)).toString('base64')}`;
}

function openAnswer(vault: Vault, stored: string): Answer {
  const [status, compressed] = stored.split(':');
  if (compressed === undefined) return new Answer(...(JSON.parse(vault.open(stored)) as [number, unknown]), true);
  const json = brotliDecompressSync(vault.openBytes(Buffer.from(compressed, 'base64'))).toString();
  return new Answer(Number(status), JSON.parse(json), true);
}

/** A key that was used before fails it with a unique violation. */
export function insertAnswers(vault: Vault, actor: string, answers: Answered[]): Sql {
  const rows = answers.map(({ idempotency: { key, fingerprint }, answer }) => ({
    actor,
    key,
    fingerprint,
    answer: sealAnswer(vault, answer),
  }));
  return insertColumns('idempotency_keys', rows, COLUMNS);
}

/** One actor's Idempotency-Keys within one transaction. */
export class IdempotencyKeys {
  constructor(
    private readonly tx: Tx,
    private readonly vault: Vault,
    private readonly actor: string,
  ) {}

  /**
   * Takes the keys, waiting for any request in flight under one of them, and gives the outcome of those already used.
   * A new key's row is blank until `store` fills it or `release` deletes it.
   */
  async claim(keys: Keys): Promise<Map<string, Answer | Problem>> {
    const outcomes = new Map<string, Answer | Problem>();
    if (keys.length === 0) return outcomes;
    const rows = await this.tx.rows<{ key: string; fingerprint: string; answer: string | null }>(
      sql`
        INSERT INTO idempotency_keys (actor, key, fingerprint)
        SELECT ${this.actor}, key, '' FROM unnest(${keys.map(({ key }) => key)}::text[]) key ORDER BY key
        ON CONFLICT (actor, key) DO UPDATE SET answer = idempotency_keys.answer
        RETURNING key, fingerprint, answer`.prepared(),
    );
    for (const { key, fingerprint, answer } of rows) {
      if (answer === null) continue;
      const isSame = keys.find((given) => given.key === key)?.fingerprint === fingerprint;
      outcomes.set(key, isSame ? openAnswer(this.vault, answer) : reused(key));
    }
    return outcomes;
  }

  store(answers: Answered[]): void {
    if (answers.length === 0) return;
    const insert = insertAnswers(this.vault, this.actor, answers);
    // An upsert goes by the primary key whatever the planner believes of the table's size.
    this.tx.send(
      sql`${insert} ON CONFLICT (actor, key)
        DO UPDATE SET fingerprint = excluded.fingerprint, answer = excluded.answer`.prepared(),
    );
  }

  /** A refused request changed nothing, so its key can be used again. */
  async release(keys: string[]): Promise<void> {
    if (keys.length === 0) return;
    await this.tx.execute(sql`DELETE FROM idempotency_keys WHERE actor = ${this.actor} AND key = ANY(${keys})`);
  }
}

const reused = (key: string) =>
  conflict('idempotency_key_reused', `Idempotency-Key: "${key}" was used for a different request. Send a new key.`);
