/** A segment's tag, then its elements, so that RMR04 is `elements[4]`. `start` is its offset in the text. */
export interface Segment {
  elements: string[];
  start: number;
}

const ISA_ELEMENTS = 16;
const SPACE = 0x20;

/** Steps through segments, and cuts out only the elements that are asked for. */
export class SegmentCursor {
  tag = '';
  private start = 0;
  private end = -1;
  private readonly text: string;
  private readonly separator: string;
  private readonly terminator: string;

  /** An interchange names its delimiters in its ISA segment. Bare segments use Nacha's: `*`, and `\` or `~`. */
  constructor(text: string) {
    const separator = /^\s*ISA([^\w\s])/.exec(text)?.[1];
    const terminator = separator && terminatorOf(text, separator);
    this.separator = separator ?? '*';
    this.terminator = terminator ?? '\\';
    this.text = terminator ? text : text.replaceAll('~', this.terminator);
  }

  /** Moves to the next segment, and gives false when there is none. */
  next(): boolean {
    const { text } = this;
    let start = this.end + 1;
    while (start < text.length && (text.charCodeAt(start) <= SPACE || text[start] === this.terminator)) start++;
    if (start >= text.length) return false;
    const end = text.indexOf(this.terminator, start);
    this.start = start;
    this.end = end < 0 ? text.length : end;
    this.tag = text.slice(start, this.elementEnd(start));
    return true;
  }

  /** Empty when the segment ends before it. */
  element(index: number): string {
    let from = this.start;
    for (let count = 0; count < index && from <= this.end; count++) from = this.elementEnd(from) + 1;
    return this.text.slice(from, this.elementEnd(from)).trimEnd();
  }

  segment(): Segment {
    return { elements: this.text.slice(this.start, this.end).trimEnd().split(this.separator), start: this.start };
  }

  private elementEnd(from: number): number {
    const separator = this.separator.charCodeAt(0);
    let at = from;
    while (at < this.end && this.text.charCodeAt(at) !== separator) at++;
    return at;
  }
}

/** Counting separators, rather than taking position 106, also reads senders who do not pad the ISA's elements. */
function terminatorOf(text: string, separator: string): string | undefined {
  let at = -1;
  for (let count = 0; count < ISA_ELEMENTS; count++) {
    at = text.indexOf(separator, at + 1);
    if (at < 0) return undefined;
  }
  const terminator = text.charAt(at + 2);
  return /[^\w ]/.test(terminator) ? terminator : undefined;
}

export function splitSegments(text: string): Segment[] {
  const cursor = new SegmentCursor(text);
  const segments: Segment[] = [];
  while (cursor.next()) segments.push(cursor.segment());
  return segments;
}
