import ts from 'typescript';
import { type Call, membersOf, nameOf, type Source } from '../source';
import { truthOf } from './branches';
import { valueOfCall } from './calls';
import { type Choices, everyChoice } from './choices';
import { selfIn, valueOfNew } from './instances';
import { valueOfMember, valueOfName } from './names';
import {
  contentOf,
  fieldOf,
  gap,
  idOf,
  type Lazy,
  type Piece,
  type Scope,
  stringOf,
  text,
  UNDEFINED,
  unknown,
  type Value,
} from './values';

const MOST_DEPTH = 150;
const TYPES_OF: Record<string, string> = { string: 'string', function: 'function', class: 'function' };

/** One way through the source, from an expression back to the text that it is made of. */
export class Evaluation {
  /** The callers from which it took arguments or types, innermost first. */
  readonly callers = new Set<Call>();
  /** The variables whose values are being worked out. */
  readonly renewing = new Set<ts.Node>();
  private depth = 0;

  constructor(
    readonly source: Source,
    readonly choices: Choices,
  ) {}

  valueOf(node: ts.Node, scope?: Scope): Value {
    if (this.depth > MOST_DEPTH) return unknown(node);
    this.depth += 1;
    try {
      return this.evaluate(node, scope);
    } finally {
      this.depth -= 1;
    }
  }

  /** Each element of a list, or argument of a call, with spreads opened. */
  itemsOf(nodes: readonly ts.Expression[], scope: Scope): Lazy[] {
    return nodes.flatMap((node) => {
      if (!ts.isSpreadElement(node)) return () => this.valueOf(node, scope);
      const list = this.valueOf(node.expression, scope);
      return list.kind === 'list' ? list.items : () => unknown(node);
    });
  }

  /** A value as part of a string. Where it is unknown, its type may still list what it can be. */
  textOf(value: Value, node: ts.Node): Piece[] {
    if (value.kind === 'string') return value.pieces;
    if (value.kind === 'constant') return [text(String(value.value), node)];
    const origin = value.kind === 'unknown' ? value.origin : node;
    for (const typed of [origin, node]) {
      const types = membersOf(this.source.typeOf(typed).getNonNullableType());
      if (types.every((type) => type.flags & ts.TypeFlags.NumberLike)) return [text('1', typed)];
      if (types.every((type) => type.isStringLiteral()))
        return [text(this.choices.among(idOf(typed), types).value, typed)];
    }
    return [gap(origin)];
  }

  /** A value as it is spliced into a template. */
  sqlOf(value: Value, node: ts.Node): Piece[] {
    if (value.kind === 'sql') return value.pieces;
    if (value.kind === 'unknown' && this.source.mayBeSql(value.origin)) return [gap(value.origin)];
    const isSurelySql = this.source.typeOf(node).getSymbol()?.name === 'Sql';
    return isSurelySql ? [gap(node)] : [{ kind: 'parameter', text: '', origin: node }];
  }

  callerOf(fn: ts.SignatureDeclaration): Call | undefined {
    const callers = this.source.callersOf(fn);
    if (callers.length === 0) return undefined;
    const caller = this.choices.among(`caller ${idOf(fn)}`, callers);
    this.callers.add(caller);
    return caller;
  }

  /** A type that a function only passes on is followed to the call that gives it. */
  givenType(type: ts.Type, at: ts.Node): { type: ts.Type; at: ts.Node } {
    const declaration = type.isTypeParameter() ? type.getSymbol()?.declarations?.[0] : undefined;
    const fn = declaration?.parent;
    if (!fn || !ts.isFunctionLike(fn)) return { type, at };
    const caller = this.callerOf(fn);
    const given =
      caller && this.typeArgumentsOf(caller)[fn.typeParameters?.findIndex((own) => own === declaration) ?? 0];
    return given ? this.givenType(given, caller) : { type, at };
  }

  typeArgumentsOf(call: Call): readonly ts.Type[] {
    const signature = this.source.checker.getResolvedSignature(call);
    return (signature && this.source.checker.getTypeArgumentsForResolvedSignature(signature)) ?? [];
  }

  private evaluate(node: ts.Node, scope: Scope): Value {
    if (ts.isStringLiteralLike(node)) return stringOf(node.text, node);
    if (ts.isNumericLiteral(node)) return { kind: 'constant', value: Number(node.text) };
    if (node.kind === ts.SyntaxKind.NullKeyword) return { kind: 'constant', value: null };
    if (node.kind === ts.SyntaxKind.TrueKeyword) return { kind: 'constant', value: true };
    if (node.kind === ts.SyntaxKind.FalseKeyword) return { kind: 'constant', value: false };
    if (ts.isIdentifier(node)) return node.text === 'undefined' ? UNDEFINED : valueOfName(this, node, scope);
    if (ts.isPropertyAccessExpression(node)) return valueOfMember(this, node, scope);
    if (ts.isElementAccessExpression(node)) return this.element(node, scope);
    if (ts.isCallExpression(node)) return valueOfCall(this, node, scope);
    if (ts.isNewExpression(node)) return valueOfNew(this, node, scope);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return selfIn(scope) ?? unknown(node);
    if (ts.isTypeOfExpression(node)) {
      const { kind } = this.valueOf(node.expression, scope);
      return kind === 'unknown' || kind === 'constant' ? unknown(node) : stringOf(TYPES_OF[kind] ?? 'object', node);
    }
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return { kind: 'function', fn: node, scope };
    if (ts.isArrayLiteralExpression(node))
      return { kind: 'list', items: this.itemsOf(node.elements, scope), origin: node };
    if (ts.isObjectLiteralExpression(node)) return this.object(node, scope);
    if (ts.isBinaryExpression(node)) return this.binary(node, scope);
    if (ts.isConditionalExpression(node)) {
      return this.valueOf(truthOf(this, node.condition, scope) ? node.whenTrue : node.whenFalse, scope);
    }
    if (ts.isTemplateExpression(node)) {
      return { kind: 'string', pieces: fill(node, (part) => this.textOf(this.valueOf(part, scope), part)) };
    }
    if (ts.isTaggedTemplateExpression(node) && nameOf(node.tag) === 'sql') {
      const splice = (part: ts.Node) =>
        this.sqlOf(this.source.mayBeSql(part) ? this.valueOf(part, scope) : UNDEFINED, part);
      return { kind: 'sql', pieces: fill(node.template, splice) };
    }
    return isWrapper(node) ? this.valueOf(node.expression, scope) : unknown(node);
  }

  private element(node: ts.ElementAccessExpression, scope: Scope): Value {
    const whole = this.valueOf(node.expression, scope);
    if (whole.kind !== 'object' && whole.kind !== 'list') return unknown(node);
    const key = this.valueOf(node.argumentExpression, scope);
    const name = key.kind === 'constant' ? String(key.value) : contentOf(key);
    if (name !== undefined) return fieldOf(whole, name, node);
    const names = whole.kind === 'list' ? whole.items.map((_, i) => String(i)) : [...whole.fields.keys()].sort();
    if (names.length === 0) return unknown(node);
    const question = `${names.join()} ${key.kind === 'unknown' ? idOf(key.origin) : idOf(node, scope)}`;
    return fieldOf(whole, this.choices.among(question, names), node);
  }

  private object(node: ts.ObjectLiteralExpression, scope: Scope): Value {
    const fields = new Map<string, Lazy>();
    let hasOthers = false;
    for (const field of node.properties) {
      if (ts.isSpreadAssignment(field)) {
        const spread = this.valueOf(field.expression, scope);
        if (spread.kind === 'object') spread.fields.forEach((value, name) => fields.set(name, value));
        hasOthers ||= spread.kind === 'unknown' || (spread.kind === 'object' && spread.hasOthers);
      } else if (ts.isMethodDeclaration(field)) {
        fields.set(nameOf(field.name), () => ({ kind: 'function', fn: field, scope }));
      } else {
        const value = ts.isPropertyAssignment(field) ? field.initializer : field.name;
        fields.set(nameOf(field.name), () => this.valueOf(value, scope));
      }
    }
    return { kind: 'object', fields, hasOthers };
  }

  private binary(node: ts.BinaryExpression, scope: Scope): Value {
    const [left, right] = [() => this.valueOf(node.left, scope), () => this.valueOf(node.right, scope)];
    switch (node.operatorToken.kind) {
      case ts.SyntaxKind.AmpersandAmpersandToken:
        return truthOf(this, node.left, scope) ? right() : UNDEFINED;
      case ts.SyntaxKind.BarBarToken:
        return truthOf(this, node.left, scope) ? left() : right();
      case ts.SyntaxKind.QuestionQuestionToken: {
        const value = left();
        if (value.kind === 'unknown') return this.choices.among(idOf(node, scope), [left, right])();
        return value.kind === 'constant' && value.value == null ? right() : value;
      }
      case ts.SyntaxKind.PlusToken:
        if (!(this.source.typeOf(node).flags & ts.TypeFlags.StringLike)) return unknown(node);
        return { kind: 'string', pieces: [...this.textOf(left(), node.left), ...this.textOf(right(), node.right)] };
      default:
        return unknown(node);
    }
  }
}

/** What `work` gives along each way through the source. */
export const everyWay = <T>(source: Source, work: (run: Evaluation) => T): T[] =>
  everyChoice((choices) => work(new Evaluation(source, choices)));

const isWrapper = (node: ts.Node) =>
  ts.isParenthesizedExpression(node) ||
  ts.isAsExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isAwaitExpression(node);

function fill(template: ts.TemplateLiteral, splice: (part: ts.Expression) => Piece[]): Piece[] {
  if (!ts.isTemplateExpression(template)) return [text(template.text, template)];
  return [
    text(template.head.text, template.head),
    ...template.templateSpans.flatMap(({ expression, literal }) => [
      ...splice(expression),
      text(literal.text, literal),
    ]),
  ];
}
