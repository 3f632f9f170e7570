import { Problem } from '@fisc/problems';
import { Answer } from '@fisc/write-path';

/** What became of one item of a set. */
export type Outcome<T> = Answer<T> | Problem;

export const mapOutcomes = <T, U>(outcomes: readonly Outcome<T>[], convert: (body: T) => U): Outcome<U>[] =>
  outcomes.map((outcome) => (outcome instanceof Problem ? outcome : new Answer(outcome.status, convert(outcome.body))));

/** For a route that passes a single item down a set-based path. */
export function onlyOutcome<T>([outcome]: readonly Outcome<T>[]): Answer<T> {
  if (outcome instanceof Answer) return outcome;
  throw outcome;
}

export const withoutProblems = <T>(items: readonly (T | Problem)[]): T[] =>
  items.filter((item): item is T => !(item instanceof Problem));
