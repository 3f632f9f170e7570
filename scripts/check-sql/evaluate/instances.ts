import ts from 'typescript';
import { descendantsOf, nameOf } from '../source';
import { invoke } from './calls';
import type { Evaluation } from './evaluation';
import { type Frame, idOf, type Lazy, type Scope, unknown, type Value } from './values';

/** An object with a class's methods, and the fields that its constructor gives it. */
export function valueOfNew(run: Evaluation, node: ts.NewExpression, scope: Scope): Value {
  const made = run.valueOf(node.expression, scope);
  if (made.kind !== 'class') return unknown(node);
  const fields = new Map<string, Lazy>();
  const self: Value = { kind: 'object', fields, hasOthers: true };
  const inClass: Frame = { id: idOf(node, scope), fn: made.declaration, args: [], self, outer: undefined };
  for (const member of made.declaration.members) {
    if (ts.isMethodDeclaration(member)) {
      fields.set(nameOf(member.name), () => ({ kind: 'function', fn: member, scope: inClass }));
    } else if (ts.isGetAccessor(member)) {
      const getter: Value = { kind: 'function', fn: member, scope: inClass };
      fields.set(nameOf(member.name), () => invoke(run, getter, [], member, idOf(member, inClass)));
    } else if (ts.isConstructorDeclaration(member)) {
      const frame = { id: inClass.id, fn: member, args: run.itemsOf(node.arguments ?? [], scope), outer: inClass };
      for (const { name } of member.parameters.filter((given) => ts.isParameterPropertyDeclaration(given, member))) {
        fields.set(nameOf(name), () => run.valueOf(name, frame));
      }
      for (const { left, operatorToken, right } of descendantsOf(member, ts.isBinaryExpression)) {
        if (operatorToken.kind === ts.SyntaxKind.EqualsToken && left.getText() === `this.${nameOf(left)}`) {
          fields.set(nameOf(left), () => run.valueOf(right, frame));
        }
      }
    }
  }
  return self;
}

export const selfIn = (scope: Scope): Value | undefined => scope && (scope.self ?? selfIn(scope.outer));
