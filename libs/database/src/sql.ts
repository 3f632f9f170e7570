/** SQL text with its values kept apart, so that a value can never become SQL. */
export class Sql {
  constructor(
    private readonly strings: readonly string[],
    private readonly values: readonly unknown[],
    readonly isPrepared = false,
  ) {}

  /** Has each connection plan it once. For hot statements of constant text whose best plan does not depend on their values. */
  prepared(): Sql {
    return new Sql(this.strings, this.values, true);
  }

  compile(values: unknown[] = []): { text: string; values: unknown[] } {
    let text = this.strings[0] ?? '';
    this.values.forEach((value, i) => {
      text += value instanceof Sql ? value.compile(values).text : `$${values.push(value)}`;
      text += this.strings[i + 1];
    });
    return { text, values };
  }
}

/** An interpolated `Sql` is spliced in. Anything else, arrays included, becomes one parameter. */
export const sql = (strings: TemplateStringsArray, ...values: unknown[]): Sql => new Sql(strings, values);

/** Text that is spliced in as it is. Never a user's. */
export const rawSql = (text: string): Sql => new Sql([text], []);

export const joinSql = (parts: readonly Sql[], separator: string): Sql =>
  new Sql(['', ...parts.map((_, i) => (i < parts.length - 1 ? separator : ''))], parts);

/** A condition, or a falsy value where a filter was not given: `status && sql`status = ${status}``. */
export type Condition = Sql | false | '' | 0 | null | undefined;

export function allOf(conditions: readonly Condition[]): Sql {
  const given = conditions.filter((condition) => condition instanceof Sql).map((condition) => sql`(${condition})`);
  return given.length > 0 ? joinSql(given, ' AND ') : sql`true`;
}

/** A user's text for use inside a LIKE pattern. */
export const escapeLike = (text: string): string => text.replace(/[\\%_]/g, '\\$&');
