/** Thirty bits stay a small integer in V8. */
const TRACES_PER_PAGE = 30;

/** The trace numbers seen in a file, a bit each: traces mostly run in sequence, so a million take about 2 MB. */
export class TraceSet {
  private readonly pages = new Map<number, number>();

  /** Past `maxPages` the set takes no new pages, so that scattered numbers cannot fill the memory. */
  constructor(private readonly maxPages = Infinity) {}

  has(trace: number): boolean {
    const page = Math.floor(trace / TRACES_PER_PAGE);
    return ((this.pages.get(page) ?? 0) & (1 << (trace - page * TRACES_PER_PAGE))) !== 0;
  }

  add(trace: number): void {
    const page = Math.floor(trace / TRACES_PER_PAGE);
    const bits = this.pages.get(page);
    if (bits === undefined && this.pages.size >= this.maxPages) return;
    this.pages.set(page, (bits ?? 0) | (1 << (trace - page * TRACES_PER_PAGE)));
  }
}
