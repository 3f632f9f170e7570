import { toDecimal } from '@fisc/money';
import { type ProblemLog, quote } from '@fisc/text';
import { encloses, type Field, type FieldValue, type Layout, type RecordLayout, resolve, signedValue } from './layout';

/** A record in its place in a file. */
export interface Placed {
  line: number;
  kind: RecordLayout;
  values: Record<string, FieldValue | undefined>;
  /** A field could not be read, so a total over it would only repeat that problem. */
  isDamaged?: boolean;
}

interface Scope {
  owner: Placed;
  members: Placed[];
  /** How many of each kind it encloses so far. */
  counts: Map<RecordLayout, number>;
}

const controlledBy = (field: Field) => field.count ?? field.sum;

/**
 * Follows a file's records in order. A copy, a sequence number, a count or a total that is blank is filled in,
 * and one that is stated is checked: reading and writing obey the same rules.
 */
export class Controls {
  private readonly open: Scope[] = [];
  private readonly topCounts = new Map<RecordLayout, number>();
  /** For each kind of trailer, the records that still wait for one. */
  private readonly awaiting = new Map<RecordLayout, Placed[]>();
  private readonly seenTrailers = new Set<RecordLayout>();

  constructor(
    private readonly layout: Layout,
    private readonly log: ProblemLog,
    private readonly lenient = false,
  ) {
    for (const kind of layout.records) {
      const targets = kind.fields.flatMap((field) => resolve(layout, controlledBy(field) ?? '').record ?? []);
      if (targets.some((target) => !encloses(layout, kind, target))) this.awaiting.set(kind, []);
    }
  }

  add(record: Placed): void {
    const { kind } = record;
    while (this.open.length > 0 && !encloses(this.layout, this.open.at(-1)!.owner.kind, kind)) this.closeScope();
    const parent = this.open.at(-1);
    if (kind.parent !== parent?.owner.kind.name) {
      this.missing(record.line, 'missing_header', `A ${kind.parent} record must come before this ${kind.name} record.`);
    }
    for (const scope of this.open) scope.members.push(record);
    const counts = parent?.counts ?? this.topCounts;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    this.open.push({ owner: record, members: [], counts: new Map() });

    for (const field of kind.fields) {
      if (field.sequence) record.values[field.name] ??= counts.get(kind);
      if (field.copy) this.copy(record, field, field.copy);
    }
    for (const [trailer, waiting] of this.awaiting) {
      if (trailer !== kind) waiting.push(record);
      else this.settleTotals(record, waiting.splice(0));
    }
    if (this.awaiting.has(kind)) this.seenTrailers.add(kind);
  }

  finish(lastLine: number): void {
    while (this.open.length > 0) this.closeScope();
    for (const [trailer, waiting] of this.awaiting) {
      const isCovered = waiting.every(({ kind }) => this.awaiting.has(kind));
      if (isCovered && this.seenTrailers.has(trailer)) continue;
      this.missing(lastLine, 'missing_trailer', `The ${trailer.name} record is missing. Is the file cut off?`);
    }
  }

  private closeScope(): void {
    const { owner, members } = this.open.pop()!;
    if (!this.awaiting.has(owner.kind)) this.settleTotals(owner, members);
  }

  private copy(record: Placed, { name }: Field, reference: string): void {
    const source = resolve(this.layout, reference);
    const original = this.open.find(({ owner }) => owner.kind === source.record)?.owner.values[source.field!.name];
    const value = (record.values[name] ??= original);
    if (original === undefined || value === original) return;
    const [here, there] = [value, original].map((text) => quote(String(text)));
    this.log.error(record.line, name, 'mismatch', `It is ${here}, but ${reference} is ${there}.`);
  }

  private settleTotals(record: Placed, members: Placed[]): void {
    for (const field of record.kind.fields) {
      const reference = controlledBy(field);
      if (!reference) continue;
      const target = resolve(this.layout, reference);
      const counted = members.filter(({ kind }) => kind === target.record);
      if (!target.field) this.settle(record, field, BigInt(counted.length), `the count of ${reference} records is`);
      else if (!counted.some(({ isDamaged }) => isDamaged)) this.settleSum(record, field, counted, target.field);
      else record.isDamaged = true;
    }
  }

  private settleSum(record: Placed, field: Field, members: Placed[], part: Field): void {
    const isUnused = members.length > 0 && members.every(({ values }) => values[part.name] === undefined);
    if (isUnused && !field.required && record.values[field.name] === undefined) return;
    const sum = members.reduce((total, member) => total + signedValue(member.values, part), 0n);
    this.settle(record, field, field.absolute && sum < 0 ? -sum : sum, `the sum of ${field.sum} is`);
  }

  private settle(record: Placed, field: Field, expected: bigint, what: string): void {
    const stated = (record.values[field.name] ??= Number(expected));
    if (!Number.isSafeInteger(stated) || BigInt(stated) === expected) return;
    const show = (value: bigint) => (field.name.endsWith('Cents') ? toDecimal(value) : value);
    const message = `It says ${show(BigInt(stated))}, but ${what} ${show(expected)}.`;
    this.log.error(record.line, field.name, field.count ? 'control_count' : 'control_total', message);
  }

  private missing(line: number, code: string, message: string): void {
    this.log.add({ severity: this.lenient ? 'warning' : 'error', line, field: null, code, message });
  }
}
