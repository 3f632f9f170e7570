const nothing = () => undefined;

/**
 * The statements of one transaction that were sent and not waited for. After one fails, the server refuses the rest
 * with a message that names no cause, so the first failure stands in for them all.
 */
export class Unanswered {
  private all: Promise<void> | undefined;

  add(answer: Promise<unknown>): void {
    this.all = this.before(answer).then(nothing);
    this.all.catch(nothing);
  }

  /** The answer to a later statement, unless one of these failed. */
  before<T>(answer: Promise<T>): Promise<T> {
    if (!this.all) return answer;
    answer.catch(nothing);
    return this.all.then(() => answer);
  }

  async wait(): Promise<void> {
    await this.all;
  }

  /** After a rollback: their first failure, or else the error that was caught. They are then forgotten. */
  async causeOf(caught: unknown): Promise<unknown> {
    const { all } = this;
    this.all = undefined;
    return (await all?.catch((failure: unknown) => failure)) ?? caught;
  }
}
