/** Ends an evaluation along a way that the program cannot take to the end, such as one that throws. */
export class DeadEnd extends Error {}

const UNDECIDED = new Error('A glance met an open choice.');

/** The branches and callers that one evaluation takes. The same question always gets the same answer. */
export class Choices {
  readonly made = new Map<string, { taken: number; count: number }>();
  private isGlancing = false;

  constructor(private readonly given: ReadonlyMap<string, number>) {}

  among<T>(question: string, options: readonly T[]): T {
    if (options.length === 0) throw new DeadEnd();
    if (options.length > 1 && !this.made.has(question)) {
      this.stopGlance();
      this.made.set(question, { taken: this.given.get(question) ?? 0, count: options.length });
    }
    return options[(this.made.get(question)?.taken ?? 0) % options.length] as T;
  }

  /** What `work` gives, if that takes no new choice. */
  glance<T>(work: () => T): T | undefined {
    const before = this.isGlancing;
    this.isGlancing = true;
    try {
      return work();
    } catch (error) {
      if (error === UNDECIDED) return undefined;
      throw error;
    } finally {
      this.isGlancing = before;
    }
  }

  stopGlance(): void {
    if (this.isGlancing) throw UNDECIDED;
  }
}

/** Repeats `work` until it has taken every option of every choice once. All their combinations would be too many. */
export function everyChoice<T>(work: (choices: Choices) => T): T[] {
  const results: T[] = [];
  const tried = new Set<string>();
  const waiting = [new Map<string, number>()];
  for (const given of waiting) {
    const choices = new Choices(given);
    try {
      results.push(work(choices));
    } catch (error) {
      if (!(error instanceof DeadEnd)) throw error;
    }
    const before = new Map<string, number>();
    for (const [question, { taken, count }] of choices.made) {
      for (let option = 0; option < count && !tried.has(question); option += 1) {
        if (option !== taken) waiting.push(new Map(before).set(question, option));
      }
      tried.add(question);
      before.set(question, taken);
    }
  }
  return results;
}
