import type ts from 'typescript';

/** A stretch of text, with the place in the source that it comes from. A gap is one that could not be worked out. */
export interface Piece {
  kind: 'text' | 'parameter' | 'gap';
  text: string;
  origin: ts.Node;
}

/** Nothing is evaluated until SQL depends on it. */
export type Lazy = () => Value;

/** The arguments of the calls that the evaluation is inside. A function without a frame takes them from its callers. */
export interface Frame {
  id: string;
  fn: ts.SignatureDeclaration | ts.ClassDeclaration;
  args: Lazy[];
  /** In a class's frame, what `this` is. */
  self?: Value;
  outer: Scope;
}
export type Scope = Frame | undefined;

export type Value =
  | { kind: 'string' | 'sql'; pieces: Piece[] }
  | { kind: 'constant'; value: number | boolean | null | undefined }
  | { kind: 'list'; items: Lazy[]; origin: ts.Node }
  | { kind: 'object'; fields: Map<string, Lazy>; hasOthers: boolean }
  | { kind: 'function'; fn: ts.FunctionLikeDeclaration; scope: Scope }
  | { kind: 'class'; declaration: ts.ClassDeclaration }
  | { kind: 'unknown'; origin: ts.Node };

/** What stands in a text for a part that is known only at run time. */
export const GAP = '?';
export const UNDEFINED: Value = { kind: 'constant', value: undefined };
export const unknown = (origin: ts.Node): Value => ({ kind: 'unknown', origin });
export const text = (content: string, origin: ts.Node): Piece => ({ kind: 'text', text: content, origin });
export const gap = (origin: ts.Node): Piece => ({ kind: 'gap', text: GAP, origin });
export const stringOf = (content: string, origin: ts.Node): Value => ({
  kind: 'string',
  pieces: [text(content, origin)],
});
export const listOf = (values: Value[], origin: ts.Node): Value => ({
  kind: 'list',
  origin,
  items: values.map((value) => () => value),
});

/** A string's content, if all of it is known. */
export const contentOf = (value: Value): string | undefined =>
  value.kind === 'string' && value.pieces.every(({ kind }) => kind === 'text')
    ? value.pieces.map((piece) => piece.text).join('')
    : undefined;

export const joined = (parts: Piece[][], separator: Piece[]): Piece[] =>
  parts.flatMap((part, i) => (i === 0 ? part : [...separator, ...part]));

export function fieldOf(value: Value, name: string, origin: ts.Node): Value {
  if (value.kind === 'object') return value.fields.get(name)?.() ?? (value.hasOthers ? unknown(origin) : UNDEFINED);
  return (value.kind === 'list' && value.items[Number(name)]?.()) || unknown(origin);
}

export const idOf = (node: ts.Node, scope?: Scope): string =>
  `${scope?.id ?? ''} ${node.getSourceFile().fileName}:${node.pos}-${node.end}`;
