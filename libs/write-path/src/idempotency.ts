import { insertColumns, rowsOf, sql } from '@fisc/database';
import { conflict, type Problem } from '@fisc/problems';
import type { Vault } from '@fisc/vault';
import { Answer, type WriteRequest } from './answer';
import type { Tx } from './tx';

type Keys = NonNullable<WriteRequest['idempotency']>[];
export type Answered = Keys[number] & { answer: Answer };

const COLUMNS = { actor: 'text', key: 'text', fingerprint: 'text', answer: 'text' };

/** One actor's Idempotency-Keys within one transaction. Answers are stored sealed, since one can hold a new API key. */
export class IdempotencyKeys {
  constructor(
    private readonly tx: Tx,
    private readonly vault: Vault,
    private readonly actor: string,
  ) {}

  /** Takes the keys, waiting for any request in flight under one of them, and gives the outcome of those already used. */
  async claim(keys: Keys): Promise<Map<string, Answer | Problem>> {
    const outcomes = new Map<string, Answer | Problem>();
    if (keys.length === 0) return outcomes;
    const rows = await this.tx.rows<{ key: string; fingerprint: string; answer: string | null }>(
      sql`
        INSERT INTO idempotency_keys (actor, key, fingerprint)
        SELECT ${this.actor}, key, fingerprint FROM ${rowsOf(keys, { key: 'text', fingerprint: 'text' })} k ORDER BY key
        ON CONFLICT (actor, key) DO UPDATE SET answer = idempotency_keys.answer
        RETURNING key, fingerprint, answer`.prepared(),
    );
    for (const { key, fingerprint, answer } of rows) {
      if (answer === null) continue;
      const isSame = keys.find((given) => given.key === key)?.fingerprint === fingerprint;
      outcomes.set(key, isSame ? this.replay(answer) : reused(key));
    }
    return outcomes;
  }

  store(answers: Answered[], { isClaimed }: { isClaimed: boolean }): void {
    if (answers.length === 0) return;
    const rows = answers.map(({ key, fingerprint, answer }) => ({
      actor: this.actor,
      key,
      fingerprint,
      answer: this.vault.seal(`[${answer.status},${answer.json}]`),
    }));
    const insert = insertColumns('idempotency_keys', rows, COLUMNS);
    // An upsert goes by the primary key whatever the planner believes of the table's size.
    const upsert = sql`${insert} ON CONFLICT (actor, key) DO UPDATE SET answer = excluded.answer`;
    this.tx.send((isClaimed ? upsert : insert).prepared());
  }

  /** A refused request changed nothing, so its key can be used again. */
  async release(keys: string[]): Promise<void> {
    if (keys.length === 0) return;
    await this.tx.execute(sql`DELETE FROM idempotency_keys WHERE actor = ${this.actor} AND key = ANY(${keys})`);
  }

  private replay(sealed: string): Answer {
    const [status, body] = JSON.parse(this.vault.open(sealed)) as [number, unknown];
    return new Answer(status, body, true);
  }
}

const reused = (key: string) =>
  conflict('idempotency_key_reused', `Idempotency-Key: "${key}" was used for a different request. Send a new key.`);
