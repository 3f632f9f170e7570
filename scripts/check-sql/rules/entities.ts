import type ts from 'typescript';
import { toSnakeCase } from '../../../libs/database/src/names';
import type { Catalog, Field } from '../catalog';
import { tableOf } from '../entities';
import { decoratorsOf, type Fault, nameOf, type Source } from '../source';
import { appOf } from '../statements';
import { allowsNull, misfitsOf } from './row-types';

/** The SQL types that each decorator of `@fisc/database` reads and writes rightly. */
const TYPES_OF: Record<string, string[]> = {
  IdColumn: ['uuid'],
  UuidColumn: ['uuid'],
  TextColumn: ['text'],
  TextListColumn: ['text[]', 'uuid[]'],
  IntegerColumn: ['smallint', 'integer', 'bigint'],
  CentsColumn: ['integer', 'bigint'],
  BooleanColumn: ['boolean'],
  DateColumn: ['date'],
  TimeColumn: ['timestamp with time zone'],
  JsonColumn: ['json', 'jsonb'],
};

function misfitsOfProperty(source: Source, property: ts.Symbol, decorator: string, table: string, fields: Field[]) {
  const { name } = property;
  const field = fields.find((column) => column.name === toSnakeCase(name));
  if (!field) return [`${table} has no column ${toSnakeCase(name)}. Add it in a migration, or take ${name} out.`];
  if (TYPES_OF[decorator]?.includes(field.typeName) === false) {
    return [`${name} is a @${decorator}, but its column is ${field.typeName}. Use that type's decorator.`];
  }
  const type = source.checker.getTypeOfSymbol(property);
  if (field.column?.isNullable === false && allowsNull(type) && type.isUnion() && field.sample !== undefined) {
    return [`${name} allows null, but ${table}.${field.name} is NOT NULL. Take null out of its type.`];
  }
  return misfitsOf(source, name, type, field, () => true);
}

export const entitiesIn = (source: Source): { entity: ts.ClassDeclaration; table: string }[] =>
  source.classes.flatMap((entity) => {
    const table = tableOf(source, entity);
    return table ? { entity, table } : [];
  });

export async function checkEntities(source: Source, catalog: Catalog, schemas: string[]): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const { entity, table } of entitiesIn(source)) {
    const app = appOf(source.pathOf(entity));
    const schema = schemas.find((name) => (app ? name === app : catalog.tablesOf(name).has(table)));
    const description = schema && (await catalog.describe(schema, `SELECT * FROM "${table}"`));
    if (!description || 'error' in description) {
      faults.push(source.faultAt(entity, `there is no table ${table}. Create it in a migration, or correct the name.`));
      continue;
    }
    for (const property of source.typeOf(entity).getProperties()) {
      const declaration = property.valueDeclaration;
      const decorators = declaration ? decoratorsOf(declaration).map(({ expression }) => nameOf(expression)) : [];
      const decorator = decorators.find((name) => name.endsWith('Column'));
      if (!declaration || !decorator) continue;
      const misfits = misfitsOfProperty(source, property, decorator, table, description.fields);
      faults.push(...misfits.map((message) => source.faultAt(declaration, message)));
    }
  }
  return faults;
}
