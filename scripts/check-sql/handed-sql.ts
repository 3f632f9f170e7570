import ts from 'typescript';
import { type Evaluation, everyWay } from './evaluate/evaluation';
import { fieldOf, gap, joined, type Piece, text, UNDEFINED, type Value } from './evaluate/values';
import { nameOf, type Place, type Source } from './source';
import { SqlText } from './sql-text';
import { appOf, type Statement } from './statements';

export const LIFE_CYCLES = /\/libs\/life-cycle\/src\//;

const at = (value: Value, path: string, origin: ts.Node) =>
  path.split('.').reduce((whole, name) => fieldOf(whole, name, origin), value);

const receiverOf = (run: Evaluation, { expression }: ts.CallExpression) =>
  ts.isPropertyAccessExpression(expression) ? run.valueOf(expression.expression) : UNDEFINED;

function argumentOf(run: Evaluation, call: ts.CallExpression, index: number): Value {
  const argument = call.arguments[index];
  return argument ? run.valueOf(argument) : UNDEFINED;
}

function select(columns: Piece[][], table: Value, where: Value, call: ts.Node): Piece[] {
  const named = fieldOf(table, 'named', call);
  return [
    text('SELECT ', call),
    ...joined(columns, [text(', ', call)]),
    text(' FROM ', call),
    ...(named.kind === 'sql' ? named.pieces : [gap(call)]),
    ...(where.kind === 'sql' ? [text(' WHERE ', call), ...where.pieces] : []),
  ];
}

/** Every piece of SQL among an object's fields, and theirs. */
function expressionsIn(value: Value): Piece[][] {
  if (value.kind === 'sql') return [value.pieces];
  const fields = value.kind === 'object' ? [...value.fields] : [];
  return fields.flatMap(([name, field]) => (name === 'table' ? [] : expressionsIn(field())));
}

type Completion = (run: Evaluation, call: ts.CallExpression) => Piece[] | undefined;

const ofCondition: Completion = (run, call) => select([], receiverOf(run, call), argumentOf(run, call, 1), call);

const ofSelection: Completion = (run, call) => {
  const where = at(argumentOf(run, call, 2), 'where', call);
  return where.kind === 'sql' ? select([], at(receiverOf(run, call), 'declared.table', call), where, call) : undefined;
};

/** For each function of `@fisc/life-cycle` that takes SQL or a row type, a statement that uses it as that will. */
const COMPLETIONS: Record<string, Completion> = {
  tableOf: (run, call) => select([[text('*', call)]], run.valueOf(call), UNDEFINED, call),
  read: ofCondition,
  lock: ofCondition,
  lockAll: ofSelection,
  moveAll: ofSelection,
  sendAll: ofSelection,
  secondPerson(run, call) {
    const rule = argumentOf(run, call, 0);
    return select(expressionsIn(rule), at(rule, 'table', call), UNDEFINED, call);
  },
};

export const callsToLifeCycles = (source: Source, names: string[]): ts.CallExpression[] =>
  source.callsTo(names, LIFE_CYCLES).filter((call) => !LIFE_CYCLES.test(call.getSourceFile().fileName));

/** The life cycles' library builds its statements at run time, so what it is handed is checked at its callers. */
export function handedStatementsIn(source: Source): Statement[] {
  return callsToLifeCycles(source, Object.keys(COMPLETIONS)).flatMap((call) =>
    everyWay(source, (run): Statement[] => {
      const name = nameOf(call.expression);
      const [declared] =
        name === 'tableOf' && argumentOf(run, call, 0).kind !== 'class' ? run.typeArgumentsOf(call) : [];
      const given = declared && run.givenType(declared, call);
      const pieces = COMPLETIONS[name]?.(run, call);
      const row = given && { type: given.type, isFirstColumn: false };
      const app = appOf(source.pathOf(call));
      return pieces ? [{ at: given?.at ?? call, sql: new SqlText(source, pieces), app, row }] : [];
    }).flat(),
  );
}

/** Each `onConflict` that is handed to a life cycle, with that one's table. */
export function conflictsIn(source: Source): { table: string; onConflict: SqlText }[] {
  return callsToLifeCycles(source, ['start', 'startAll']).flatMap((call) =>
    everyWay(source, (run) => {
      const onConflict = at(argumentOf(run, call, 3), 'onConflict', call);
      if (onConflict.kind !== 'sql') return [];
      const table = run.textOf(at(receiverOf(run, call), 'declared.table.name', call), call);
      return { table: new SqlText(source, table).text, onConflict: new SqlText(source, onConflict.pieces) };
    }).flat(),
  );
}

export interface DeclaredLifeCycle {
  place: Place;
  title: string;
  table: string;
}

/** Each life cycle that the source declares. A function that declares one does so for each of its callers. */
export function declaredLifeCyclesIn(source: Source): DeclaredLifeCycle[] {
  return callsToLifeCycles(source, ['lifeCycle']).flatMap((call) => {
    const ways = everyWay(source, (run) => {
      const textAt = (path: string) =>
        new SqlText(source, run.textOf(at(argumentOf(run, call, 0), path, call), call)).text;
      return { place: source.placeOf(call), title: textAt('title'), table: textAt('table.name') };
    });
    return [...new Map(ways.map((way) => [`${way.title} ${way.table}`, way])).values()];
  });
}
