import { STATUS_CODES } from 'node:http';

type Extras = Record<string, unknown>;

export interface FieldError {
  field: string;
  message: string;
}

/** A refusal with a stable code. Its message says what is wrong, where, and what to do. */
export class Problem extends Error {
  override readonly name = 'Problem';

  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
    readonly extras: Extras = {},
  ) {
    super(detail);
  }

  /** The RFC 9457 document. */
  toJSON() {
    const { status, code, message } = this;
    return {
      type: `urn:fisc:problem:${code}`,
      title: STATUS_CODES[status],
      status,
      code,
      detail: message,
      ...this.extras,
    };
  }
}

const MOST_ERRORS_IN_DETAIL = 5;
const MOST_ERRORS = 100;

export function malformed(errors: FieldError[]): Problem {
  const shown = errors.slice(0, MOST_ERRORS_IN_DETAIL).map(({ field, message }) => `${field}: ${message}`);
  if (errors.length > shown.length) shown.push(`and ${errors.length - shown.length} more`);
  return new Problem(400, 'malformed', shown.join('; '), { errors: errors.slice(0, MOST_ERRORS) });
}

export const forbidden = (code: string, detail: string) => new Problem(403, code, detail);
export const notFound = (noun: string, id: string) => new Problem(404, 'not_found', `There is no ${noun} ${id}.`);
export const conflict = (code: string, detail: string, extras?: Extras) => new Problem(409, code, detail, extras);
export const againstRule = (code: string, detail: string, extras?: Extras) => new Problem(422, code, detail, extras);

export const messageOf = (error: unknown): string =>
  // A refused connection to a name with several addresses is an AggregateError with no message of its own.
  error instanceof AggregateError && !error.message
    ? error.errors.map(messageOf).join('; ')
    : String((error as Partial<Error> | undefined)?.message ?? error);

/** Anything else that was caught is thrown on. */
export function asProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  throw error;
}

/** Runs checks that throw, and gives their refusal as a value. */
export function orProblem<T>(decide: () => T): T | Problem {
  try {
    return decide();
  } catch (error) {
    return asProblem(error);
  }
}
