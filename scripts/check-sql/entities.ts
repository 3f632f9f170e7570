import ts from 'typescript';
import { toSnakeCase } from '../../libs/database/src/names';
import { type Evaluation, everyWay } from './evaluate/evaluation';
import { SQL_LIBRARIES } from './evaluate/sql-builders';
import { contentOf } from './evaluate/values';
import { membersOf, nameOf, type Source, tableNameOf } from './source';

const MANAGER_INSERTS = ['insert', 'save', 'upsert'];
const MANAGER_UPDATES = ['update', 'updateAll', 'increment', 'decrement'];
const MANAGER_DELETES = ['delete', 'deleteAll', 'remove', 'clear'];

export interface EntityWrite {
  at: ts.Node;
  table: string;
  verb: 'insert' | 'update' | 'delete';
  columns: string[];
}

export function tableOf(source: Source, entity: ts.Node): string | undefined {
  const name = tableNameOf(entity);
  return name && everyWay(source, (run) => contentOf(run.valueOf(name)))[0];
}

/** The tables of the entities that a value may be: a class, its record, a list of them, or what they have in common. */
function tablesOf(source: Source, type: ts.Type): string[] {
  const { checker } = source;
  const known = checker.getBaseConstraintOfType(type) ?? type;
  if (known.isUnionOrIntersection()) return known.types.flatMap((member) => tablesOf(source, member));
  const inner = checker.isArrayType(known)
    ? known.getNumberIndexType()
    : known.getConstructSignatures()[0]?.getReturnType();
  if (inner) return tablesOf(source, inner);
  const declaration = known.getSymbol()?.valueDeclaration;
  if (!declaration || !ts.isClassDeclaration(declaration)) return [];
  const heirs = source.classes.filter(({ heritageClauses }) =>
    heritageClauses?.[0]?.types.some(({ expression }) => source.declarationOf(expression) === declaration),
  );
  const own = tableOf(source, declaration);
  return own ? [own] : heirs.flatMap((heir) => tablesOf(source, source.typeOf(heir)));
}

/** The fields that an argument's type can have, which takes in whatever is spread into it. */
function columnsOf(source: Source, changes: ts.Expression | undefined): string[] {
  if (!changes) return [];
  if (ts.isAsExpression(changes)) return columnsOf(source, changes.expression);
  if (ts.isStringLiteral(changes)) return [toSnakeCase(changes.text)];
  return membersOf(source.typeOf(changes))
    .flatMap((type) => type.getApparentProperties())
    .filter((field) => !(source.checker.getTypeOfSymbol(field).flags & ts.TypeFlags.Undefined))
    .map(({ name }) => toSnakeCase(name));
}

/** What is written through `tx.insert`, `tx.update` and TypeORM's manager or a repository. */
export function entityWritesIn(source: Source): EntityWrite[] {
  const ofTx = source.callsTo(['insert', 'update'], SQL_LIBRARIES);
  const ofTypeorm = source.callsTo([...MANAGER_INSERTS, ...MANAGER_UPDATES, ...MANAGER_DELETES], /\/typeorm\//);
  return [...ofTx, ...ofTypeorm].flatMap((call) => {
    const name = nameOf(call.expression);
    const verb = MANAGER_INSERTS.includes(name) ? 'insert' : MANAGER_UPDATES.includes(name) ? 'update' : 'delete';
    const changes = ofTx.includes(call) ? call.arguments[1] : call.arguments.at(name.endsWith('crement') ? -2 : -1);
    const columns = verb === 'update' ? columnsOf(source, changes) : [];
    return everyWay(source, (run) => {
      const { type, at } = run.givenType(entityTypeOf(run, call), call);
      return tablesOf(source, type).map((table): EntityWrite => ({ at, table, verb, columns }));
    }).flat();
  });
}

function entityTypeOf(run: Evaluation, call: ts.CallExpression): ts.Type {
  const { source } = run;
  const owner = ts.isPropertyAccessExpression(call.expression) && source.typeOf(call.expression.expression);
  const [ofRepository] =
    owner && owner.getSymbol()?.name === 'Repository' ? source.checker.getTypeArguments(owner as ts.TypeReference) : [];
  const given = ofRepository ?? source.typeOf(call.arguments[0] ?? call);
  return given.getConstructSignatures()[0]?.getReturnType() ?? given;
}
