import ts from 'typescript';
import { descendantsOf } from '../source';
import { DeadEnd } from './choices';
import type { Evaluation } from './evaluation';
import { contentOf, idOf, type Scope, type Value } from './values';

const { SyntaxKind: Kind } = ts;

/** A value that `===` can compare, in a box because undefined is one. */
function plainOf(value: Value | undefined): { plain: unknown } | undefined {
  if (!value || value.kind === 'unknown') return undefined;
  if (value.kind === 'constant') return { plain: value.value };
  const plain = value.kind === 'string' ? contentOf(value) : value;
  return plain === undefined ? undefined : { plain };
}

/** Only a fragment is worth following to its callers. Other values count where they are at hand. */
function plainAt(run: Evaluation, node: ts.Node, scope: Scope) {
  const evaluate = () => run.valueOf(node, scope);
  return plainOf(run.source.mayBeSql(node) ? evaluate() : run.choices.glance(evaluate));
}

/** An open condition goes both ways, but the same way wherever a file repeats its words. */
const eitherWay = (run: Evaluation, node: ts.Node, scope: Scope, words: string) =>
  run.choices.among(`${idOf(node.getSourceFile(), scope)} ${words}`, [true, false]);

function areEqual(run: Evaluation, left: ts.Node, right: ts.Node, scope: Scope): boolean {
  const [a, b] = [plainAt(run, left, scope), plainAt(run, right, scope)];
  return a && b ? a.plain === b.plain : eitherWay(run, left, scope, `${left.getText()} === ${right.getText()}`);
}

export function truthOf(run: Evaluation, node: ts.Expression, scope: Scope): boolean {
  const truth = (part: ts.Expression) => truthOf(run, part, scope);
  if (ts.isParenthesizedExpression(node)) return truth(node.expression);
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken) return !truth(node.operand);
  if (ts.isBinaryExpression(node)) {
    const { left, right, operatorToken } = node;
    if (operatorToken.kind === Kind.AmpersandAmpersandToken) return truth(left) && truth(right);
    if (operatorToken.kind === Kind.BarBarToken) return truth(left) || truth(right);
    if (operatorToken.kind === Kind.EqualsEqualsEqualsToken) return areEqual(run, left, right, scope);
    if (operatorToken.kind === Kind.ExclamationEqualsEqualsToken) return !areEqual(run, left, right, scope);
  }
  const known = plainAt(run, node, scope);
  return known ? Boolean(known.plain) : eitherWay(run, node, scope, node.getText());
}

/** What a function's statements return. Those that cannot return are passed over: variables are read on demand. */
export function resultOf(run: Evaluation, statements: readonly ts.Statement[], scope: Scope): Value | undefined {
  for (const statement of statements) {
    if (ts.isThrowStatement(statement)) throw new DeadEnd();
    if (ts.isReturnStatement(statement)) return statement.expression && run.valueOf(statement.expression, scope);
    const owner = ts.findAncestor(statement.parent, ts.isFunctionLike);
    const returns = descendantsOf(statement, ts.isReturnStatement).filter(
      (found) => ts.findAncestor(found, ts.isFunctionLike) === owner,
    );
    const result = returns.length > 0 && resultOf(run, branchOf(run, statement, returns, scope), scope);
    if (result) return result;
  }
  return undefined;
}

function branchOf(run: Evaluation, statement: ts.Statement, returns: ts.Statement[], scope: Scope) {
  if (ts.isBlock(statement)) return statement.statements;
  if (ts.isIfStatement(statement)) {
    const branch = truthOf(run, statement.expression, scope) ? statement.thenStatement : statement.elseStatement;
    return branch ? [branch] : [];
  }
  if (ts.isSwitchStatement(statement)) {
    const { clauses } = statement.caseBlock;
    const start = clauses.findIndex(
      (clause) => ts.isDefaultClause(clause) || areEqual(run, statement.expression, clause.expression, scope),
    );
    return start < 0 ? [] : clauses.slice(start).flatMap((clause) => [...clause.statements]);
  }
  return run.choices.among(idOf(statement, scope), [...returns.map((found) => [found]), []]);
}
