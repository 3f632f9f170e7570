import ts from 'typescript';
import { toCamelCase } from '../../../libs/database/src/names';
import type { Field } from '../catalog';
import { membersOf, type Source } from '../source';

const { TypeFlags: Flags } = ts;
const FLAGS_OF: Record<string, number> = {
  string: Flags.StringLike,
  number: Flags.NumberLike,
  boolean: Flags.BooleanLike,
};

function holds(checker: ts.TypeChecker, type: ts.Type, sample: unknown): boolean {
  if (sample === undefined || type.flags & (Flags.Any | Flags.Unknown)) return true;
  if (type.isUnionOrIntersection()) return type.types.some((member) => holds(checker, member, sample));
  if (type.flags & Flags.Instantiable && !(type.flags & Flags.StringLike)) {
    const constraint = checker.getBaseConstraintOfType(type);
    return !constraint || holds(checker, constraint, sample);
  }
  if (Array.isArray(sample)) {
    const item = checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
    return item !== undefined && holds(checker, item, sample[0]);
  }
  if (typeof sample === 'object') return type.getSymbol()?.name === sample?.constructor.name;
  return Boolean(type.flags & (FLAGS_OF[typeof sample] ?? 0));
}

function kindOf(sample: unknown): string {
  if (Array.isArray(sample)) return `${kindOf(sample[0] ?? {})}[]`;
  return typeof sample === 'object' && sample ? sample.constructor.name : typeof sample;
}

export const allowsNull = (type: ts.Type): boolean =>
  membersOf(type).some(({ flags }) => flags & (Flags.Null | Flags.Any | Flags.Unknown));

/** What is wrong with reading a field as a type. `mayBeNull` says whether the statement can give a column's nulls. */
export function misfitsOf(
  { checker }: Source,
  name: string,
  type: ts.Type,
  field: Field,
  mayBeNull: (field: Field) => boolean,
): string[] {
  const declared = `${name} is declared as ${checker.typeToString(type)}`;
  const { column, sample, typeName } = field;
  if (!holds(checker, type, sample)) {
    return [
      `${declared}, but its column is ${typeName}, which is read as ${kindOf(sample)}. Change the type, or cast the column.`,
    ];
  }
  if (!column?.isNullable || column.isView || allowsNull(type) || !mayBeNull(field)) return [];
  return [`${declared}, but ${column.table}.${column.name} can be null. Allow null, or rule it out with IS NOT NULL.`];
}

export function misfitsOfRow(
  source: Source,
  row: ts.Type,
  fields: Field[],
  mayBeNull: (field: Field) => boolean,
): string[] {
  const misfits = membersOf(row).map((member) =>
    member.getApparentProperties().flatMap((property) => {
      const field = fields.findLast(({ name }) => toCamelCase(name) === property.name);
      // In a union, another column says which member a row is, and so whether this one is null.
      const nulls = row.isUnion() ? () => false : mayBeNull;
      if (field) return misfitsOf(source, property.name, source.checker.getTypeOfSymbol(property), field, nulls);
      if (property.flags & ts.SymbolFlags.Optional) return [];
      return [
        `the row type has ${property.name}, but the statement has no such column. Select it, or take it out of the type.`,
      ];
    }),
  );
  return misfits.flat();
}
