import ts from 'typescript';
import type { Piece } from './evaluate/values';
import type { Place, Source } from './source';

/** SQL that knows where in the source each of its characters stands. */
export class SqlText {
  readonly text: string;
  /** The first expression that could not be worked out. */
  readonly gap: ts.Node | undefined;
  private readonly parts: (Piece & { start: number })[] = [];

  constructor(
    private readonly source: Source,
    pieces: Piece[],
  ) {
    let [text, parameters] = ['', 0];
    for (const piece of pieces) {
      this.parts.push({ ...piece, start: text.length });
      text += piece.kind === 'parameter' ? `$${(parameters += 1)}` : piece.text;
    }
    this.text = text;
    this.gap = pieces.find(({ kind }) => kind === 'gap')?.origin;
  }

  get origins(): ts.Node[] {
    return this.parts.map(({ origin }) => origin);
  }

  placeAt(offset: number): Place {
    const part = this.parts.findLast(({ start }) => start <= offset);
    if (!part) throw new RangeError(`The statement has no character ${offset}.`);
    const { path, line } = this.source.placeOf(part.origin);
    const linesBefore = ts.isTemplateLiteralToken(part.origin)
      ? this.text.slice(part.start, offset).split('\n').length - 1
      : 0;
    return { path, line: line + linesBefore };
  }
}
