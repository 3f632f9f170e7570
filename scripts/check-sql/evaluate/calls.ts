import ts from 'typescript';
import { toSnakeCase } from '../../../libs/database/src/names';
import { nameOf, tableNameOf } from '../source';
import { resultOf } from './branches';
import type { Evaluation } from './evaluation';
import { builderOf } from './sql-builders';
import {
  contentOf,
  idOf,
  joined,
  type Lazy,
  listOf,
  type Scope,
  stringOf,
  text,
  UNDEFINED,
  unknown,
  type Value,
} from './values';

export function valueOfCall(run: Evaluation, call: ts.CallExpression, scope: Scope): Value {
  run.choices.stopGlance();
  const callee = call.expression;
  const args = run.itemsOf(call.arguments, scope);
  const builder = builderOf(run.source, callee);
  if (builder) return { kind: 'sql', pieces: builder(run, args, call) };
  const first = args[0] ?? (() => UNDEFINED);
  if (nameOf(callee) === 'toSnakeCase') {
    const name = contentOf(first());
    return name === undefined ? unknown(call) : stringOf(toSnakeCase(name), call);
  }
  if (nameOf(callee) === 'filterTables') return tablesOfEntity(run, first(), call);
  if (ts.isPropertyAccessExpression(callee)) {
    if (callee.name.text === 'prepared') return run.valueOf(callee.expression, scope);
    if (run.source.comesFrom(callee, /\/typescript\/lib\//)) return valueOfStandard(run, call, callee, args, scope);
  }
  return invoke(run, run.valueOf(callee, scope), args, call, idOf(call, scope));
}

export function invoke(run: Evaluation, callee: Value, args: Lazy[], origin: ts.Node, id: string): Value {
  if (callee.kind !== 'function' || !callee.fn.body || callee.fn.asteriskToken) return unknown(origin);
  const { body } = callee.fn;
  const frame = { id, fn: callee.fn, args, outer: callee.scope };
  return ts.isBlock(body) ? (resultOf(run, body.statements, frame) ?? unknown(origin)) : run.valueOf(body, frame);
}

/** What TypeORM answers for an entity. */
function tablesOfEntity(run: Evaluation, entity: Value, call: ts.Node): Value {
  const name = entity.kind === 'class' && tableNameOf(entity.declaration);
  if (!name) return unknown(call);
  return listOf([{ kind: 'object', fields: new Map([['name', () => run.valueOf(name)]]), hasOthers: true }], call);
}

/** The methods of objects, strings and lists with which SQL is put together. */
function valueOfStandard(
  run: Evaluation,
  call: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
  args: Lazy[],
  scope: Scope,
): Value {
  const method = callee.name.text;
  const first = args[0] ?? (() => UNDEFINED);
  if (nameOf(callee.expression) === 'Object') return partsOf(first(), method, call);
  const whole = run.valueOf(callee.expression, scope);
  if (whole.kind === 'string') return changedString(whole, method, args, call);
  // One item stands for all those of a list that is only known at run time.
  const items = whole.kind === 'list' ? whole.items : [() => unknown(callee)];
  const list = (made: Lazy[]): Value => ({
    kind: 'list',
    items: made,
    origin: whole.kind === 'list' ? whole.origin : call,
  });
  const flat = (made: Lazy[]) =>
    made.map((item) => item()).flatMap((value) => (value.kind === 'list' ? value.items : () => value));
  const mapped = items.map((item, i): Lazy => () => {
    const given = [item, (): Value => ({ kind: 'constant', value: i })];
    const builder = call.arguments[0] && builderOf(run.source, call.arguments[0]);
    if (builder) return { kind: 'sql', pieces: builder(run, given, call) };
    return invoke(run, first(), given, call, `${idOf(call, scope)}[${i}]`);
  });
  if (method === 'map') return list(mapped);
  if (method === 'flatMap') return list(flat(mapped));
  if (whole.kind !== 'list') return unknown(call);
  if (method === 'flat') return list(flat(items));
  if (method === 'concat') return list([...items, ...flat(args)]);
  if (method === 'filter') return list(items.filter((item) => item().kind !== 'constant'));
  if (method === 'find' && items.length > 0) return run.choices.among(idOf(call, scope), items)();
  if (method !== 'join') return unknown(call);
  const separator = args.length > 0 ? run.textOf(first(), call) : [text(',', call)];
  return {
    kind: 'string',
    pieces: joined(
      items.map((item) => run.textOf(item(), call)),
      separator,
    ),
  };
}

function partsOf(object: Value, method: string, call: ts.Node): Value {
  if (object.kind !== 'object' || object.hasOthers) return unknown(call);
  const items = [...object.fields].map(([name, value]): Lazy => {
    const key = stringOf(name, call);
    return method === 'values' ? value : () => (method === 'keys' ? key : listOf([key, value()], call));
  });
  return ['keys', 'values', 'entries'].includes(method) ? { kind: 'list', items, origin: call } : unknown(call);
}

function changedString(whole: Value, method: string, args: Lazy[], call: ts.Node): Value {
  const [content, from, to] = [whole, ...args.map((arg) => arg())].map(contentOf);
  if (content === undefined) return unknown(call);
  if (method === 'toUpperCase' || method === 'toLowerCase' || method === 'trim')
    return stringOf(content[method](), call);
  const replaces = (method === 'replace' || method === 'replaceAll') && from !== undefined && to !== undefined;
  return replaces ? stringOf(content[method](from, to), call) : unknown(call);
}
