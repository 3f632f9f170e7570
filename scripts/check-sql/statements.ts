import ts from 'typescript';
import { type Evaluation, everyWay } from './evaluate/evaluation';
import { BUILDERS, SQL_LIBRARIES } from './evaluate/sql-builders';
import { gap, type Piece, text } from './evaluate/values';
import { descendantsOf, nameOf, type Source } from './source';
import { SqlText } from './sql-text';

const READERS = ['rows', 'first', 'one', 'column'];
export const RUNNERS = [...READERS, 'execute', 'attempt', 'send', 'sendRows'];

/** These build SQL for any table, from what they are told or find at run time. */
const GENERIC = /\blibs\/(life-cycle\/|vault\/src\/sealed-columns|database\/src\/(sql|bulk-inserts))/;

/** One form of a statement. A call has several where its text depends on a condition or on its callers. */
export interface Statement {
  /** The call to blame: the one that gives the row type. From a library, it is the app's call that leads there. */
  at: ts.Node;
  sql: SqlText;
  /** The folder under `apps/` whose code leads to it, if any does. */
  app: string | undefined;
  row?: { type: ts.Type; isFirstColumn: boolean };
}

export const appOf = (path: string): string | undefined => /^apps\/([^/]+)\//.exec(path)?.[1];

const startOf = (pieces: Piece[]) => pieces[0]?.text.trimStart() ?? '';

/** Undefined where an optional statement is left out. */
function piecesOf(run: Evaluation, call: ts.CallExpression): Piece[] | undefined {
  const statement = nameOf(call.expression) === 'sendRows' ? call : (call.arguments[0] ?? call);
  const value = run.valueOf(statement);
  return value.kind === 'constant' ? undefined : withoutCursor(run, call, run.sqlOf(value, statement));
}

/** A cursor's rows are those of its query, which the same function declares. */
function withoutCursor(run: Evaluation, call: ts.CallExpression, pieces: Piece[]): Piece[] {
  if (startOf(pieces).startsWith('DECLARE')) {
    const index = pieces.findIndex((piece) => piece.text.includes('CURSOR FOR'));
    const head = pieces[index];
    return head ? [text(head.text.replace(/.*CURSOR FOR/s, ''), head.origin), ...pieces.slice(index + 1)] : pieces;
  }
  if (!startOf(pieces).startsWith('FETCH')) return pieces;
  const fn = ts.findAncestor(call, (node) => ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) ?? call;
  const declare = descendantsOf(fn, ts.isTaggedTemplateExpression).find((sql) => /^sql`\s*DECLARE/.test(sql.getText()));
  return declare ? withoutCursor(run, call, run.sqlOf(run.valueOf(declare), declare)) : pieces;
}

function statementOf(run: Evaluation, call: ts.CallExpression, pieces: Piece[] | undefined): Statement[] {
  if (!pieces) return [];
  const { source } = run;
  const name = nameOf(call.expression);
  const [declared] = READERS.includes(name) ? run.typeArgumentsOf(call) : [];
  const given = declared && run.givenType(declared, call);
  const sql = new SqlText(source, pieces);
  const own = given?.at ?? call;
  if (GENERIC.test(source.pathOf(own))) return [];
  const at = [own, ...run.callers].find((node) => appOf(source.pathOf(node))) ?? own;
  const isTyped = given && !(given.type.flags & ts.TypeFlags.Unknown);
  const row = isTyped ? { type: given.type, isFirstColumn: name === 'column' } : undefined;
  return [{ at, sql, app: appOf(source.pathOf(at)), row }];
}

/** One runner that hands its statement to another adds nothing to check. */
function isInRunner(call: ts.Node): boolean {
  const method = ts.findAncestor(call, ts.isMethodDeclaration);
  return RUNNERS.includes(nameOf(method?.name)) && SQL_LIBRARIES.test(call.getSourceFile().fileName);
}

export function statementsIn(source: Source): Statement[] {
  return source
    .callsTo(RUNNERS, SQL_LIBRARIES)
    .filter((call) => !isInRunner(call) && !GENERIC.test(source.pathOf(call)))
    .flatMap((call) => {
      const ways = everyWay(source, (run) => statementOf(run, call, piecesOf(run, call)));
      return (ways.length > 0 ? ways : everyWay(source, (run) => statementOf(run, call, [gap(call)]))).flat();
    });
}

const formsOf = (source: Source, node: ts.Node): SqlText[] =>
  everyWay(source, (run) => new SqlText(source, run.sqlOf(run.valueOf(node), node)));

/** The SQL that is part of none of the statements, such as what is handed to a life cycle. */
export function fragmentsIn(source: Source, statements: Statement[]): Statement[] {
  const seen = new Set(statements.flatMap(({ sql }) => sql.origins));
  const templates = source.all(ts.isTaggedTemplateExpression).filter(({ tag }) => nameOf(tag) === 'sql');
  return [...templates, ...source.callsTo(Object.keys(BUILDERS), SQL_LIBRARIES)].flatMap((at) => {
    const start = ts.isCallExpression(at) ? at : ts.isTemplateExpression(at.template) ? at.template.head : at.template;
    if (seen.has(start) || isInRunner(at) || GENERIC.test(source.pathOf(at))) return [];
    const forms = formsOf(source, at).filter(({ origins }) => origins.some((origin) => !seen.has(origin)));
    for (const origin of forms.flatMap(({ origins }) => origins)) seen.add(origin);
    return forms.map((sql) => ({ at, sql, app: appOf(source.pathOf(at)) }));
  });
}
