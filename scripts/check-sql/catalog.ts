import pg, { type Connection, type FieldDef } from 'pg';
import { valueTypes } from '../../libs/database/src/value-types';

export interface Column {
  schema: string;
  table: string;
  name: string;
  isView: boolean;
  isNullable: boolean;
  /** A UUID that is never null: the row's own id, or its parent's. */
  isKey: boolean;
  /** The text of each CHECK on this column alone. */
  checks: string[];
}

export interface Field {
  name: string;
  typeName: string;
  /** A value of its type as the product's connections give it, or undefined for JSON, which can be anything. */
  sample: unknown;
  /** Set where the field is plainly a column of a table or a view. */
  column: Column | undefined;
}

export type Description = { fields: Field[] } | { error: string; offset: number | undefined };

interface SqlType {
  oid: number;
  name: string;
  category: string;
  element: number;
}

const SAMPLES: Record<string, string> = { B: 't', D: '2000-01-01 00:00:00+00' };

/** Parses a statement and asks for its fields, which runs nothing. */
class Describe extends pg.Query {
  constructor(text: string, done: (error: Error | undefined, result: { fields: FieldDef[] }) => void) {
    super(text, undefined, done);
    this.submit = (connection: Connection) => {
      connection.parse({ name: '', text, types: [] }, true);
      connection.describe({ type: 'S', name: '' }, true);
      connection.sync();
    };
  }
}

/** What a migrated database says of its tables, and of statements. */
export class Catalog {
  private readonly described = new Map<string, Description>();
  private searchPath = '';

  private constructor(
    private readonly client: pg.Client,
    readonly columns: (Column & { tableId: number; number: number })[],
    private readonly types: SqlType[],
  ) {}

  static async of(client: pg.Client): Promise<Catalog> {
    const columns = await client.query<Catalog['columns'][number]>(`
      SELECT n.nspname AS schema, c.relname AS table, a.attname AS name, c.oid AS "tableId", a.attnum AS number,
        c.relkind IN ('v', 'm') AS "isView", NOT a.attnotnull AS "isNullable",
        a.attnotnull AND a.atttypid = 'uuid'::regtype AS "isKey",
        ARRAY(SELECT pg_get_constraintdef(oid) FROM pg_constraint
          WHERE conrelid = c.oid AND contype = 'c' AND conkey = ARRAY[a.attnum]) AS checks
      FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE c.relkind IN ('r', 'p', 'v', 'm') AND NOT c.relispartition AND a.attnum > 0 AND NOT a.attisdropped
        AND n.nspname NOT IN ('pg_catalog', 'information_schema')`);
    const types = await client.query<SqlType>(
      'SELECT oid, format_type(oid, NULL) AS name, typcategory AS category, typelem AS element FROM pg_type',
    );
    return new Catalog(client, columns.rows, types.rows);
  }

  tablesOf(schema: string): Set<string> {
    return new Set(this.columns.filter((column) => column.schema === schema).map(({ table }) => table));
  }

  async describe(schema: string, text: string): Promise<Description> {
    const key = `${schema} ${text}`;
    const description = this.described.get(key) ?? (await this.ask(schema, text));
    this.described.set(key, description);
    return description;
  }

  private async ask(schema: string, text: string): Promise<Description> {
    if (schema !== this.searchPath) await this.client.query(`SET search_path = ${(this.searchPath = schema)}`);
    return new Promise((resolve, reject) => {
      this.client.query(
        new Describe(text, (error, result) => {
          if (!error) return resolve({ fields: result.fields.map((field) => this.fieldOf(field)) });
          if (!(error instanceof pg.DatabaseError)) return reject(error);
          const offset = error.position ? Number(error.position) - 1 : undefined;
          resolve({ error: `${error.message}.${error.hint ? ` ${error.hint}` : ''}`, offset });
        }),
      );
    });
  }

  private fieldOf({ name, dataTypeID, tableID, columnID }: FieldDef): Field {
    const typeName = this.typeOf(dataTypeID)?.name ?? '';
    const parse = valueTypes.getTypeParser(dataTypeID) as (text: string) => unknown;
    const sample = /^jsonb?$/.test(typeName) ? undefined : parse(this.sampleOf(dataTypeID));
    const column = this.columns.find(({ tableId, number }) => tableId === tableID && number === columnID);
    return { name, typeName, sample, column };
  }

  private sampleOf(oid: number): string {
    const type = this.typeOf(oid);
    if (type?.category === 'A') return type.name.startsWith('json') ? '{}' : `{"${this.sampleOf(type.element)}"}`;
    return SAMPLES[type?.category ?? ''] ?? '1';
  }

  private typeOf(oid: number): SqlType | undefined {
    return this.types.find((type) => type.oid === oid);
  }
}
