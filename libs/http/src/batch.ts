import { asProblem, Problem } from '@fisc/problems';
import { Answer, JsonAnswer, type Tx } from '@fisc/write-path';
import { z } from 'zod';
import { jsonSchemaOf } from './openapi';
import { validate } from './validate';

export const MOST_PER_BATCH = 1000;

export type BatchResult<T> = { status: number; id: string; data: T } | ReturnType<Problem['toJSON']>;

/** The list of a batch. Each item is validated by itself, with `validateEach`, so that a bad one fails alone. */
export const batchItems = (item: z.ZodType) =>
  z
    .array(z.unknown().meta(jsonSchemaOf(item, 'input')))
    .min(1)
    .max(MOST_PER_BATCH);

/** One result for each item, in order: its HTTP status, with `id` and `data`, or with the fields of a problem. */
export const batchResults = (item: z.ZodType) =>
  z.object({
    results: z.array(
      z.union([
        z.object({ status: z.int(), id: z.string(), data: item }),
        z.looseObject({ status: z.int(), code: z.string(), detail: z.string() }),
      ]),
    ),
  });

export function* validateLazily<T>(schema: z.ZodType<T>, items: readonly unknown[]): Generator<T | Problem> {
  for (const item of items) {
    try {
      yield validate(schema, item, 'item');
    } catch (error) {
      yield asProblem(error);
    }
  }
}

export const validateEach = <T>(schema: z.ZodType<T>, items: readonly unknown[]): (T | Problem)[] => [
  ...validateLazily(schema, items),
];

const resultOf = <T extends { id: string }>(outcome: Answer<T> | Problem): BatchResult<T> =>
  outcome instanceof Problem ? outcome.toJSON() : { status: outcome.status, id: outcome.body.id, data: outcome.body };

export const toBatchResults = <T extends { id: string }>(
  outcomes: readonly (Answer<T> | Problem)[],
): { results: BatchResult<T>[] } => ({ results: outcomes.map(resultOf) });

/** As `toBatchResults`, for a busy route. Each result becomes text as it comes, so that its objects are short-lived. */
export function toBatchJson<T extends { id: string }>(outcomes: Iterable<Answer<T> | Problem>): JsonAnswer {
  const results = Array.from(outcomes, (outcome) => JSON.stringify(resultOf(outcome)));
  return new JsonAnswer(200, `{"results":[${results.join()}]}`);
}

/** Works through items one by one, undoing only those that are refused. Bulk paths use set-based SQL instead. */
export async function forEachItem<Item, T extends { id: string }>(
  tx: Tx,
  items: readonly (Item | Problem)[],
  work: (item: Item) => Promise<T | Answer<T>>,
) {
  const outcomes: (Answer<T> | Problem)[] = [];
  for (const item of items) {
    const result = item instanceof Problem ? item : await tx.savepoint(() => work(item)).catch(asProblem);
    outcomes.push(result instanceof Problem || result instanceof Answer ? result : new Answer(200, result));
  }
  return toBatchResults(outcomes);
}
