/** Thirty bits stay a small integer in V8. */
const TRACES_PER_PAGE = 30;

/** The trace numbers seen in a file, a bit each: traces mostly run in sequence, so a million take about 2 MB. */
export class TraceSet {
  private readonly pages = new Map<number, number>();
  /** The page in use is kept out of the map, so that a run of traces seldom touches it. */
  private page = -1;
  private bits = 0;

  /** Past `maxPages` the set takes no new pages, so that scattered numbers cannot fill the memory. */
  constructor(private readonly maxPages = Infinity) {}

  has(trace: number): boolean {
    const bit = this.turnTo(trace);
    return (this.bits & bit) !== 0;
  }

  add(trace: number): void {
    const bit = this.turnTo(trace);
    this.bits |= bit;
  }

  /** Makes the trace's page the one in use, and gives its bit. */
  private turnTo(trace: number): number {
    const page = Math.floor(trace / TRACES_PER_PAGE);
    if (page !== this.page) {
      if (this.bits !== 0 && this.pages.size < this.maxPages) this.pages.set(this.page, this.bits);
      this.page = page;
      this.bits = this.pages.get(page) ?? 0;
    }
    return 1 << (trace - page * TRACES_PER_PAGE);
  }
}
