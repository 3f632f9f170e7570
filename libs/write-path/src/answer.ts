import type { Actor } from '@fisc/access';

/** A result with an HTTP status other than its route's usual one, such as 200 for a repeated reference. */
export class Answer<Body = unknown> {
  #json: string | undefined;

  constructor(
    readonly status: number,
    readonly body: Body,
    /** It was stored under the request's Idempotency-Key, and nothing was done again. */
    readonly isReplay = false,
  ) {}

  /** Made once, for both the caller and the Idempotency-Key. */
  get json(): string {
    return (this.#json ??= JSON.stringify(this.body ?? null));
  }
}

export interface Origin {
  actor: Actor;
  correlationId: string;
}

/** A POST, as the write path sees it. */
export interface WriteRequest extends Origin {
  idempotency?: { key: string; fingerprint: string };
  /** Turns a handler's result into what the caller gets, and gets again on a repeat. */
  present(result: unknown): Answer;
}
