import ts from 'typescript';
import { descendantsOf, nameOf } from '../source';
import { invoke } from './calls';
import type { Evaluation } from './evaluation';
import { fieldOf, idOf, type Lazy, type Scope, UNDEFINED, unknown, type Value } from './values';

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

const VISITS_EACH_ITEM = ['map', 'flatMap', 'forEach'];

export function valueOfName(run: Evaluation, name: ts.Identifier, scope: Scope): Value {
  const declaration = run.source.declarationOf(name);
  return declaration ? valueOfDeclared(run, declaration, scope) : unknown(name);
}

/** Where the object is unknown, as one that is injected is, a class's member is found by its declaration. */
export function valueOfMember(run: Evaluation, node: ts.PropertyAccessExpression, scope: Scope): Value {
  const whole = run.valueOf(node.expression, scope);
  const declaration =
    whole.kind === 'object' && whole.fields.has(node.name.text) ? undefined : run.source.declarationOf(node);
  if (declaration && (ts.isClassLike(declaration.parent) || ts.isParameter(declaration))) {
    return valueOfDeclared(run, declaration, undefined);
  }
  return fieldOf(whole, node.name.text, node);
}

function valueOfDeclared(run: Evaluation, node: ts.Declaration, inner: Scope): Value {
  if (node.getSourceFile().isDeclarationFile) return unknown(node);
  const scope = frameOf(node, inner);
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) return { kind: 'function', fn: node, scope };
  if (ts.isClassDeclaration(node)) return { kind: 'class', declaration: node };
  if (ts.isGetAccessor(node)) return invoke(run, { kind: 'function', fn: node, scope }, [], node, idOf(node));
  if (ts.isPropertyDeclaration(node)) return assignedTo(run, node, scope);
  if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) {
    return valueOfVariable(run, node, scope);
  }
  return unknown(node);
}

/** The innermost frame whose function holds the node. */
function frameOf(node: ts.Node, scope: Scope): Scope {
  return !scope || ts.findAncestor(node.parent, (outer) => outer === scope.fn) ? scope : frameOf(node, scope.outer);
}

function valueOfVariable(run: Evaluation, node: Variable, scope: Scope): Value {
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    return ts.isForOfStatement(loop) ? anyItemOf(run, loop.expression, node, scope) : assignedTo(run, node, scope);
  }
  const value = ts.isParameter(node) ? argumentFor(run, node, scope) : partFor(run, node, scope);
  const isMissing = value.kind === 'constant' && value.value === undefined;
  return isMissing && node.initializer ? run.valueOf(node.initializer, scope) : value;
}

function anyItemOf(run: Evaluation, node: ts.Expression, variable: ts.Node, scope: Scope): Value {
  const list = run.valueOf(node, scope);
  if (list.kind !== 'list' || list.items.length === 0) return unknown(variable);
  return run.choices.among(`${idOf(variable, scope)} of ${idOf(list.origin)}`, list.items)();
}

function partFor(run: Evaluation, node: ts.BindingElement, scope: Scope): Value {
  const pattern = node.parent;
  const whole = valueOfVariable(run, pattern.parent, scope);
  if (ts.isObjectBindingPattern(pattern)) {
    return node.dotDotDotToken ? whole : fieldOf(whole, nameOf(node.propertyName ?? node.name), node);
  }
  const index = pattern.elements.indexOf(node);
  if (node.dotDotDotToken && whole.kind === 'list') return { ...whole, items: whole.items.slice(index) };
  return fieldOf(whole, String(index), node);
}

function argumentFor(run: Evaluation, node: ts.ParameterDeclaration, scope: Scope): Value {
  const fn = node.parent;
  const index = fn.parameters.indexOf(node);
  const among = (args: Lazy[]): Value =>
    node.dotDotDotToken ? { kind: 'list', items: args.slice(index), origin: node } : (args[index]?.() ?? UNDEFINED);
  if (scope?.fn === fn) return among(scope.args);
  const callee = ts.isCallExpression(fn.parent) ? fn.parent.expression : fn;
  if (index === 0 && ts.isPropertyAccessExpression(callee) && VISITS_EACH_ITEM.includes(callee.name.text)) {
    return anyItemOf(run, callee.expression, node, scope);
  }
  const caller = run.callerOf(fn);
  return caller ? among(run.itemsOf(caller.arguments ?? [], undefined)) : unknown(node);
}

/** Any one of the values that a variable is given. A list also holds all that is ever pushed onto it. */
function assignedTo(run: Evaluation, node: ts.VariableDeclaration | ts.PropertyDeclaration, scope: Scope): Value {
  const isThis = (name: ts.Node) => nameOf(name) === nameOf(node.name) && run.source.declarationOf(name) === node;
  const home = ts.findAncestor(node, (outer) => ts.isBlock(outer) || ts.isClassLike(outer) || ts.isSourceFile(outer));
  const isConstant = ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const;
  const assignments = (isConstant || !home ? [] : descendantsOf(home, ts.isBinaryExpression)).filter(
    ({ left, operatorToken }) => /^(\?\?|\|\||\+)?=$/.test(operatorToken.getText()) && isThis(left),
  );
  // In `query = sql`${query} …``, the inner name means the first value.
  const isRenewing = run.renewing.has(node);
  const given = [node.initializer ?? [], isRenewing ? [] : assignments.map(({ right }) => right)].flat();
  if (given.length === 0 || assignments.some(({ operatorToken }) => operatorToken.getText() === '+=')) {
    return unknown(node);
  }
  run.renewing.add(node);
  let value: Value;
  try {
    value = run.valueOf(run.choices.among(idOf(node, scope), given), scope);
  } finally {
    if (!isRenewing) run.renewing.delete(node);
  }
  if (value.kind !== 'list' || !home) return value;
  const pushed = descendantsOf(home, ts.isCallExpression).filter(
    ({ expression: callee }) =>
      ts.isPropertyAccessExpression(callee) && callee.name.text === 'push' && isThis(callee.expression),
  );
  return { ...value, items: [...value.items, ...pushed.flatMap((call) => run.itemsOf(call.arguments, scope))] };
}
