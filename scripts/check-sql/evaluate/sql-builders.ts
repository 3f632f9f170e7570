import type ts from 'typescript';
import { toSnakeCase } from '../../../libs/database/src/names';
import { nameOf, type Source } from '../source';
import { DeadEnd } from './choices';
import type { Evaluation } from './evaluation';
import { gap, joined, type Lazy, type Piece, text, UNDEFINED } from './values';

export const SQL_LIBRARIES = /\/libs\/(database|write-path)\/src\//;

type Builder = (run: Evaluation, args: Lazy[], call: ts.CallExpression) => Piece[];

const textAt = (run: Evaluation, args: Lazy[], index: number, call: ts.CallExpression) =>
  run.textOf(args[index]?.() ?? UNDEFINED, call.arguments[index] ?? call);

/** `NULL::date AS "settles_on"` for each of the types that an argument declares. */
function typedNulls(run: Evaluation, types: Lazy | undefined, call: ts.Node) {
  const declared = types?.();
  if (declared?.kind !== 'object' || declared.hasOthers) return { names: [gap(call)], nulls: [gap(call)] };
  const columns = [...declared.fields].map(([key, type]) => ({ name: `"${toSnakeCase(key)}"`, type: type() }));
  const nulls = columns.map(({ name, type }) => [
    text('NULL::', call),
    ...run.textOf(type, call),
    text(` AS ${name}`, call),
  ]);
  return { names: [text(columns.map(({ name }) => name).join(', '), call)], nulls: joined(nulls, [text(', ', call)]) };
}

const insert = (table: Piece[], names: Piece[], values: Piece[], call: ts.Node): Piece[] => [
  text('INSERT INTO ', call),
  ...table,
  text(' (', call),
  ...names,
  text(') SELECT ', call),
  ...values,
];

const insertColumns: Builder = (run, args, call) => {
  const { names, nulls } = typedNulls(run, args[2], call);
  return insert(textAt(run, args, 0, call), names, nulls, call);
};

/** What the builders of `@fisc/database` make, or a statement that PostgreSQL describes in the same way. */
export const BUILDERS: Record<string, Builder> = {
  rawSql: (run, args, call) => textAt(run, args, 0, call),

  joinSql(run, args, call) {
    const list = args[0]?.();
    if (list?.kind !== 'list') return [gap(call.arguments[0] ?? call)];
    // Nothing to join makes no valid SQL, so the caller must have ruled that out.
    if (list.items.length === 0) throw new DeadEnd();
    return joined(
      list.items.map((item) => run.sqlOf(item(), call)),
      textAt(run, args, 1, call),
    );
  },

  allOf(run, args, call) {
    const list = args[0]?.();
    if (list?.kind !== 'list') return [gap(call.arguments[0] ?? call)];
    const given = list.items.map((item) => item()).filter(({ kind }) => kind === 'sql' || kind === 'unknown');
    const conditions = given.map((value) => [text('(', call), ...run.sqlOf(value, call), text(')', call)]);
    return conditions.length > 0 ? joined(conditions, [text(' AND ', call)]) : [text('true', call)];
  },

  rowsOf: (run, args, call) => [text('(SELECT ', call), ...typedNulls(run, args[1], call).nulls, text(')', call)],

  insertRows(run, args, call) {
    const [row] = run.typeArgumentsOf(call);
    const fields = row ? run.givenType(row, call).type.getApparentProperties() : [];
    const names = fields.map(({ name }) => `"${toSnakeCase(name)}"`).join(', ');
    const [columns, nulls] = names
      ? [text(names, call), text(fields.map(() => 'NULL').join(), call)]
      : [gap(call), gap(call)];
    return insert(textAt(run, args, 0, call), [columns], [nulls], call);
  },

  insertColumns,
  sendRows: insertColumns,
};

export function builderOf(source: Source, callee: ts.Node): Builder | undefined {
  const name = nameOf(callee);
  return Object.hasOwn(BUILDERS, name) && source.comesFrom(callee, SQL_LIBRARIES) ? BUILDERS[name] : undefined;
}
