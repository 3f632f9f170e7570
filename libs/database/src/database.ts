import pg, { type Pool, type PoolClient } from 'pg';
import { DataSource, DefaultNamingStrategy } from 'typeorm';
import type { Migration } from './migration';
import { toSnakeCase } from './names';
import { type EntityClass, Session } from './session';
import { SilenceWatch } from './silence-watch';
import { rawSql, type Sql, sql } from './sql';
import { valueTypes } from './value-types';

export interface Connection {
  url: string;
  certificateAuthority?: string;
  poolSize: number;
  /** How long work waits for a connection, or for a server that has fallen silent. */
  silenceSeconds?: number;
}

export interface Schema {
  name: string;
  entities: EntityClass<object>[];
  migrations: Migration[];
}

const USUAL_SILENCE_SECONDS = 10;
const KEEPALIVE_AFTER_MS = 10_000;
/** The server frees the locks of a replica whose machine is lost after about a minute. Its default is two hours. */
const DROP_LOST_CLIENTS =
  '-c tcp_keepalives_idle=30 -c tcp_keepalives_interval=10 -c tcp_keepalives_count=3 -c tcp_user_timeout=60000';

class SnakeCaseNames extends DefaultNamingStrategy {
  override columnName(propertyName: string, customName: string | undefined): string {
    return customName ?? toSnakeCase(propertyName);
  }
}

function addressOf({ url, certificateAuthority: ca }: Connection) {
  if (!ca) return { url };
  // pg lets sslmode in the address replace the whole ssl option, and the certificate with it.
  const address = new URL(url);
  address.searchParams.delete('sslmode');
  return { url: address.href, ssl: { ca } };
}

/** One service's pool of connections. Its schema is their search path, so SQL names tables without it. */
export class Database extends Session {
  private readonly silence: SilenceWatch;

  private constructor(
    readonly schema: string,
    private readonly source: DataSource,
    silenceSeconds: number,
  ) {
    const pool = (source.driver as unknown as { master: Pool }).master;
    super(source.manager, pool);
    this.silence = new SilenceWatch(pool, silenceSeconds);
  }

  static async open(connection: Connection, { name, entities, migrations }: Schema): Promise<Database> {
    const { silenceSeconds = USUAL_SILENCE_SECONDS } = connection;
    const source = new DataSource({
      type: 'postgres',
      driver: pg,
      ...addressOf(connection),
      schema: name,
      entities,
      migrations,
      migrationsTransactionMode: 'all',
      namingStrategy: new SnakeCaseNames(),
      installExtensions: false,
      applicationName: `fisc-${name}`,
      poolSize: connection.poolSize,
      connectTimeoutMS: silenceSeconds * 1000,
      // An idle connection that breaks is dropped from the pool, and the next query reports the outage.
      poolErrorHandler: () => undefined,
      extra: {
        types: valueTypes,
        pipeline: true,
        keepAlive: true,
        keepAliveInitialDelayMillis: KEEPALIVE_AFTER_MS,
        options: `-c search_path=${name} -c jit=off -c TimeZone=UTC ${DROP_LOST_CLIENTS}`,
      },
    });
    return new Database(name, await source.initialize(), silenceSeconds);
  }

  /** Runs the pending migrations and answers their names. Replicas that start together take turns. */
  migrate(): Promise<string[]> {
    return this.exclusively('migrations', async () => {
      const exists = await this.first(sql`SELECT FROM pg_namespace WHERE nspname = ${this.schema}`);
      if (!exists) await this.execute(sql`CREATE SCHEMA ${rawSql(this.schema)}`);
      return (await this.source.runMigrations()).map((step) => step.name);
    });
  }

  async needsMigration(): Promise<boolean> {
    const [table] = await this.column<string | null>(sql`SELECT to_regclass('migrations')::text`);
    const done = table ? await this.column<string>(sql`SELECT name FROM migrations`) : [];
    return this.source.migrations.some((step) => !done.includes(step.name ?? ''));
  }

  /** A bare transaction. Business changes go through the `Writer`, which adds the audit log and the outbox. */
  async transaction<T>(work: (session: Session) => Promise<T>, mode = ''): Promise<T> {
    return this.withConnection(async (session, runner) => {
      await session.execute(rawSql(`BEGIN ${mode}`));
      // Tells TypeORM that it is inside a transaction, so that it takes row locks and starts none of its own.
      Object.assign(runner, { isTransactionActive: true });
      try {
        const result = await work(session);
        // COMMIT must wait: a statement that failed in this process never reached the server, which would keep the rest.
        await session.unanswered.wait();
        const { command } = await session.connection.query('COMMIT');
        if (command !== 'COMMIT') throw new Error('A failed statement was ignored, so the transaction rolled back.');
        return result;
      } catch (error) {
        await session.connection.query('ROLLBACK').catch(() => undefined);
        throw await session.unanswered.causeOf(error);
      }
    });
  }

  /** As `execute`, for a statement that often fails. The pool would take that for a broken connection, and close it. */
  attempt(statement: Sql): Promise<number> {
    return this.withConnection((session) => session.execute(statement));
  }

  /** Several reads that see the database at one instant, as a report or a proof must. */
  snapshot<T>(read: (session: Session) => Promise<T>): Promise<T> {
    return this.transaction(read, 'ISOLATION LEVEL REPEATABLE READ READ ONLY');
  }

  /**
   * Runs `work` while no other replica runs work of that name, or of any of those names, which are locked in their
   * order. The lock ends with the connection if this one dies.
   */
  exclusively<T>(names: string | readonly string[], work: () => Promise<T>): Promise<T> {
    return this.withConnection(async (session) => {
      try {
        await session.execute(sql`SELECT pg_advisory_lock(id) FROM ${this.locksOf(names)}`.prepared());
        return await work();
      } finally {
        // A statement that failed halfway keeps the locks that it had taken.
        await this.unlock(session, names);
      }
    });
  }

  /** As `exclusively`, but gives undefined at once if another replica is at it. */
  unlessBusy<T>(name: string, work: () => Promise<T>): Promise<T | undefined> {
    return this.withConnection(async (session) => {
      const [isLocked] = await session.column<boolean>(
        sql`SELECT pg_try_advisory_lock(id) FROM ${this.locksOf(name)}`.prepared(),
      );
      return isLocked ? work().finally(() => this.unlock(session, name)) : undefined;
    });
  }

  close(): Promise<void> {
    return this.source.destroy().finally(() => this.silence.stop());
  }

  private locksOf(names: string | readonly string[]): Sql {
    const inSchema = [names].flat().map((name) => `${this.schema}/${name}`);
    return sql`unnest(${inSchema}::text[]) name, hashtextextended(name, 0) id`;
  }

  private async unlock(session: Session, names: string | readonly string[]): Promise<void> {
    // A connection that cannot unlock is broken, and its locks went with it.
    await session
      .execute(sql`SELECT pg_advisory_unlock(id) FROM ${this.locksOf(names)}`.prepared())
      .catch(() => undefined);
  }

  private async withConnection<T>(work: (session: Session, runner: object) => Promise<T>): Promise<T> {
    const runner = this.source.createQueryRunner();
    try {
      return await work(new Session(runner.manager, (await runner.connect()) as PoolClient), runner);
    } finally {
      await runner.release();
    }
  }
}
