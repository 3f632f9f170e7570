import { fileDate, type ProblemLog, quote } from '@fisc/text';
import type { Dialect, LogicalRecord, Piece } from './records';
import type { Funds } from './statement';

/** Reads a record's fields in turn, across its continuations. Past the end, every field is empty. */
export class Fields {
  private readonly pieces: Piece[];
  private pieceAt = 0;
  private offset = 0;
  /** The line of the field that was read last. */
  line: number;

  constructor(
    record: LogicalRecord,
    readonly log: ProblemLog,
    { strayCommas }: Dialect,
  ) {
    this.line = record.line;
    this.pieces = strayCommas
      ? record.pieces.map((piece) => ({ ...piece, content: piece.content.replace(/,$/, '') }))
      : record.pieces;
  }

  get hasMore(): boolean {
    return this.pieceAt < this.pieces.length;
  }

  peek(): string {
    const content = this.pieces[this.pieceAt]?.content ?? '';
    const comma = content.indexOf(',', this.offset);
    return content.slice(this.offset, comma < 0 ? undefined : comma);
  }

  next(): string {
    const piece = this.pieces[this.pieceAt];
    if (!piece) return '';
    const field = this.peek();
    this.line = piece.line;
    this.offset += field.length + 1;
    if (this.offset > piece.content.length) {
      this.pieceAt++;
      this.offset = 0;
    }
    return field.trim();
  }

  /** All that is left, commas and slashes included. A space joins two lines, unless a word runs over the line's end. */
  text(): string {
    let text = '';
    let joint = '';
    for (const { content, isFull } of this.pieces.slice(this.pieceAt)) {
      const part = content.slice(this.offset);
      this.offset = 0;
      if (part.trim() === '') continue;
      text += (part.startsWith(' ') ? ' ' : joint) + part.trim();
      joint = isFull && !part.endsWith(' ') ? '' : ' ';
    }
    return text.trimStart();
  }

  refuse(field: string, value: string, expected: string): undefined {
    if (value === '') this.log.error(this.line, field, 'missing_field', `It is empty, and must be ${expected}.`);
    else this.log.error(this.line, field, 'invalid_field', `${quote(value)} is not ${expected}.`);
  }

  /** A whole number of any size, as control totals need. */
  total(field: string): bigint | undefined {
    const value = this.next();
    return /^[+-]?\d{1,40}$/.test(value) ? BigInt(value) : this.refuse(field, value, 'a whole number');
  }

  number(field: string): number | undefined {
    const value = this.next();
    if (value === '') return undefined;
    const isExact = /^[+-]?\d+$/.test(value) && Number.isSafeInteger(Number(value));
    return isExact ? Number(value) || 0 : this.refuse(field, value, 'a whole number, without a decimal point');
  }

  typeCode(): string {
    const value = this.next();
    if (!/^\d{3}$/.test(value)) this.refuse('type code', value, 'a code of three digits');
    return value;
  }

  date(field: string): string | undefined {
    const value = this.next();
    const parts = /^(\d{2}|\d{4})(\d\d)(\d\d)$/.exec(value);
    return (parts && fileDate(parts[1]!, parts[2]!, parts[3]!)) ?? this.refuse(field, value, 'a date (YYMMDD)');
  }

  time(field: string): string | undefined {
    const value = this.next();
    if (value === '') return undefined;
    if (value === '9999' || value === '2400') return '24:00';
    const parts = /^([01]\d|2[0-3]):?([0-5]\d)(:?[0-5]\d)?$/.exec(value);
    if (!parts) this.log.warn(this.line, field, 'invalid_time', `${quote(value)} is not a time (HHMM).`);
    return parts ? `${parts[1]}:${parts[2]}` : undefined;
  }

  /** The funds type, with the further fields that it brings. */
  funds(): Funds | undefined {
    const type = this.next().toUpperCase();
    const amount = () => this.number('available amount') ?? 0;
    switch (type) {
      case '':
        return undefined;
      case '0':
      case '1':
      case '2':
      case 'Z':
        return { type };
      case 'S':
        return { type, immediateCents: amount(), oneDayCents: amount(), laterCents: amount() };
      case 'V': {
        const date = this.peek().trim() === '' ? void this.next() : this.date('value date');
        return { type, date, time: this.time('value time') };
      }
      case 'D': {
        const count = this.number('number of distributions') ?? 0;
        const distributions = [];
        while (distributions.length < count && this.hasMore) {
          distributions.push({ days: this.number('days until available') ?? 0, amountCents: amount() });
        }
        if (distributions.length !== count)
          this.refuse('number of distributions', `${count}`, 'the number that follow');
        return { type, distributions };
      }
      default:
        return this.refuse('funds type', type, 'one of 0, 1, 2, S, V, D and Z');
    }
  }
}
