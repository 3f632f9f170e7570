import { Client } from 'pg';
import { type Load, load } from './load';
import type { Stage } from './stage';

const ROWS_PER_INSERT = 1000;

function insertOf(rows: number): { name: string; text: string } {
  const values = Array.from({ length: rows }, (_, row) => `($${2 * row + 1}, $${2 * row + 2})`);
  return { name: `insert_${rows}`, text: `INSERT INTO bare_rows (reference, amount_cents) VALUES ${values.join()}` };
}

const [INSERT_ONE, INSERT_MANY] = [insertOf(1), insertOf(ROWS_PER_INSERT)];

/** The baselines: prepared inserts through pg into a narrow table with only a primary key, in Fisc's own database. */
export class BareInserts {
  private serial = 0;

  private constructor(private readonly clients: Client[]) {}

  static async with<T>(stage: Stage, count: number, work: (bare: BareInserts) => Promise<T>): Promise<T> {
    await stage.query(`
      CREATE TABLE IF NOT EXISTS bare_rows (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, reference text NOT NULL, amount_cents bigint NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now())`);
    const clients = Array.from({ length: count }, () => new Client(stage.system.databaseUrl));
    try {
      await Promise.all(clients.map((client) => client.connect()));
      return await work(new BareInserts(clients));
    } finally {
      await Promise.all(clients.map((client) => client.end()));
    }
  }

  transactions(count: number): Promise<Load> {
    const values = this.valuesOf(count, 1);
    return load(this.clients, count, async (client, i) => {
      await client.query('BEGIN');
      await client.query({ ...INSERT_ONE, values: values[i] });
      await client.query('COMMIT');
    });
  }

  /** As `transactions`, in one round trip each. */
  autocommits(count: number): Promise<Load> {
    const values = this.valuesOf(count, 1);
    return load(this.clients, count, (client, i) => client.query({ ...INSERT_ONE, values: values[i] }));
  }

  /** Its rate is in rows a second. */
  async rows(count: number): Promise<Load> {
    const values = this.valuesOf(Math.ceil(count / ROWS_PER_INSERT), ROWS_PER_INSERT);
    const { perSecond, milliseconds } = await load(this.clients, values.length, (client, i) =>
      client.query({ ...INSERT_MANY, values: values[i] }),
    );
    return { perSecond: perSecond * ROWS_PER_INSERT, milliseconds };
  }

  private valuesOf(statements: number, rows: number): unknown[][] {
    return Array.from({ length: statements }, () => Array.from({ length: rows }, () => this.row()).flat());
  }

  private row(): unknown[] {
    this.serial += 1;
    return [`ORDER-${this.serial}`, 1000 + (this.serial % 50_000)];
  }
}
