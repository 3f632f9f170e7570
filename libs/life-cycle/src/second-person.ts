import { allOf, type PageRequest, sql, type Sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { conflict, forbidden, notFound } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import type { Scene, Tx } from '@fisc/write-path';
import type { Judge } from './guard';
import type { Key, Table } from './table';

/** What shows while a row waits for its second person. Each piece of SQL is an expression on that row. */
export interface Request {
  subjectType: string;
  waits: Sql;
  /** When it stops waiting by itself, if ever. It is compared with business time. */
  lapsesAt?: Sql;
  /** Where many rows wait long for a guard: those that pass it. The list of approvals then reads no others. */
  isDue?: (scene: Scene) => Sql;
  /** The default is `madeBy`. */
  askedBy?: Sql;
  askedAt: Sql;
  /** All that the decision rests on. A change to any of it is a new version. */
  seen: Sql;
  description: Sql;
  amountCents?: Sql;
  agency?: Sql;
  /** The last step of the route that turns it down. */
  decline: string;
}

export interface SecondPersonRule {
  table: Pick<Table<never>, 'name' | 'named' | 'key' | 'column' | 'hasKey'>;
  /** What the refusal says that the first person made. */
  noun: string;
  /** The user who cannot decide, and a `text[]` of any others. */
  madeBy: Sql;
  alsoMadeBy?: Sql;
  /** Where a site can do without it. */
  isNeeded?: (settings: Settings) => boolean;
  /** Without one, nothing waits: the rule only keeps two acts in different hands. */
  request?: Request;
}

/** How a row stands with its second person. */
export interface Standing {
  key: Key;
  makers: (string | null)[];
  /** Null unless it waits. */
  version: string | null;
}

export interface Waiting extends Standing {
  version: string;
  askedBy: string;
  askedAt: Date;
  description: string;
  amountCents: Cents | null;
  agency: string | null;
}

const VERSION_LENGTH = 16;
const NULL = sql`NULL`;

/** Stands in `seen` for a long text. */
export const digestOf = (text: Sql): Sql => sql`encode(sha256(convert_to(${text}, 'UTF8')), 'hex')`;

/** A decision can rest on what its reader may not see, such as an employee's address. A keyed hash lets no guess be tested. */
const signed = ({ vault }: Scene, digest: string) =>
  Buffer.from(vault.sign('version', digest), 'base64url').toString('hex').slice(0, VERSION_LENGTH);

const approving = new WeakSet<Tx>();

/** Whether a second person has been let through in this transaction. */
export const hasApproval = (tx: Tx): boolean => approving.has(tx);

export const noteApproval = (tx: Tx): void => void approving.add(tx);

/** "A second person decides": whoever made something cannot approve it, and an approval is of the version that was seen. */
export class SecondPerson {
  constructor(readonly rule: SecondPersonRule) {}

  /** For a row that the caller has locked. A move that is `by` this one needs no such call. */
  async require(tx: Tx, key: Key): Promise<void> {
    (await this.judge(tx, [key]))(key);
    noteApproval(tx);
  }

  async judge(scene: Scene, keys: readonly Key[]): Promise<Judge<Key>> {
    if (!this.isNeeded(scene)) return () => undefined;
    const { table, noun } = this.rule;
    const { actor, versionsSeen } = scene;
    const standings = await scene.rows<Standing>(sql`
      SELECT ${this.keyAndMakers}, ${versionsSeen.size > 0 ? this.digest : NULL} AS version
      FROM ${table.named} WHERE ${table.hasKey(keys)}`);
    const byKey = new Map(standings.map((standing) => [standing.key, standing]));
    return (key) => {
      const standing = byKey.get(key);
      if (!standing) throw notFound(noun, key);
      if (standing.makers.includes(actor.name))
        throw forbidden(
          'second_person_required',
          `${actor.name} made this ${noun}, so a second person must approve it.`,
        );
      if (versionsSeen.has(key) && versionsSeen.get(key) !== (standing.version && signed(scene, standing.version)))
        throw conflict(
          'changed_since_seen',
          `This ${noun} has changed since you saw it. Read it again, and then decide.`,
        );
    };
  }

  /** Those of these rows that wait. */
  waitingAmong(scene: Scene, keys: readonly Key[]): Promise<Waiting[]> {
    return this.findWaiting(scene, this.rule.table.hasKey(keys), sql``);
  }

  /** The next rows that wait, and that the actor did not make. */
  waitingFor(scene: Scene, { cursor, limit, order }: PageRequest): Promise<Waiting[]> {
    const { table, madeBy, request } = this.rule;
    const key = table.column(table.key);
    const isNext = cursor && (order === 'asc' ? sql`${key} > ${cursor}` : sql`${key} < ${cursor}`);
    return this.findWaiting(
      scene,
      allOf([isNext, request?.isDue?.(scene), sql`${madeBy} IS DISTINCT FROM ${scene.actor.name}`]),
      sql`ORDER BY ${key} ${order === 'asc' ? sql`ASC` : sql`DESC`} LIMIT ${limit}`,
    );
  }

  private async findWaiting(scene: Scene, which: Sql, order: Sql): Promise<Waiting[]> {
    const { table, madeBy, request } = this.rule;
    if (!request || !this.isNeeded(scene)) return [];
    const { waits, lapsesAt, askedBy = madeBy, askedAt, description, amountCents = NULL, agency = NULL } = request;
    const isLive = lapsesAt && sql`coalesce(${lapsesAt} > ${scene.now}, true)`;
    const found = await scene.rows<Waiting>(sql`
      SELECT ${this.keyAndMakers}, ${this.digest} AS version, ${askedBy} AS asked_by, ${askedAt} AS asked_at,
        ${description} AS description, ${amountCents} AS amount_cents, ${agency} AS agency
      FROM ${table.named} WHERE ${allOf([waits, isLive, which])} ${order}`);
    return found.map((waiting) => ({ ...waiting, version: signed(scene, waiting.version) }));
  }

  private isNeeded({ settings }: Scene): boolean {
    return this.rule.isNeeded?.(settings) ?? true;
  }

  private get keyAndMakers(): Sql {
    const { table, madeBy, alsoMadeBy = sql`'{}'::text[]` } = this.rule;
    return sql`${table.column(table.key)}::text AS key, ARRAY[${madeBy}] || ${alsoMadeBy} AS makers`;
  }

  private get digest(): Sql {
    const { table, request } = this.rule;
    if (!request) return NULL;
    const seen = sql`jsonb_build_array(${table.column(table.key)}, ${request.seen})::text`;
    return sql`CASE WHEN ${request.waits} THEN ${digestOf(seen)} END`;
  }
}

export const secondPerson = (rule: SecondPersonRule): SecondPerson => new SecondPerson(rule);
