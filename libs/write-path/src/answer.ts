import type { Actor } from '@fisc/access';

/** From this many characters, an answer is worth turning into bytes only once, and storing compressed. */
const LARGE = 16_384;

/** A result with an HTTP status other than its route's usual one, such as 200 for a repeated reference. */
export class Answer<Body = unknown> {
  #payload: string | Buffer | undefined;

  constructor(
    readonly status: number,
    readonly body: Body,
    /** It was stored under the request's Idempotency-Key, and nothing was done again. */
    readonly isReplay = false,
  ) {}

  get json(): string {
    return JSON.stringify(this.body ?? null);
  }

  /** The JSON, as bytes if it is large. It is made once, for both the caller and the Idempotency-Key. */
  get payload(): string | Buffer {
    if (this.#payload === undefined) {
      const { json } = this;
      this.#payload = json.length < LARGE ? json : Buffer.from(json);
    }
    return this.#payload;
  }
}

/** An answer that is JSON already. No schema strips it, so whoever makes it must pick each field. */
export class JsonAnswer extends Answer<undefined> {
  constructor(
    status: number,
    private readonly text: string,
  ) {
    super(status, undefined);
  }

  override get json(): string {
    return this.text;
  }
}

export interface Origin {
  actor: Actor;
  correlationId: string;
}

/** A POST, as the write path sees it. */
export interface WriteRequest extends Origin {
  idempotency?: { key: string; fingerprint: string };
  /** For an approval that names the versions which were seen, by id. */
  seen?: Record<string, string>;
  /** Turns a handler's result into what the caller gets, and gets again on a repeat. */
  present: (result: unknown) => Answer;
}
