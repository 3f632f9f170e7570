import { againstRule } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { z } from 'zod';
import { field } from './fields';

const MOST_LISTED = 1000;

export const importQuery = z.strictObject({
  dryRun: field.flag.default(false).describe('Show what would change, and every bad row, without changing anything.'),
});
export type ImportQuery = z.output<typeof importQuery>;

const changeSchema = z.object({
  row: z.int(),
  action: z.enum(['create', 'change', 'unchanged']),
  description: z.string(),
});
const problemSchema = z.object({ row: z.int().nullable(), column: z.string().nullable(), message: z.string() });
export type ImportChange = z.output<typeof changeSchema>;
export type ImportProblem = z.output<typeof problemSchema>;

/** The answer of every import. A route can extend it. */
export const importResultSchema = z.object({
  dryRun: z.boolean(),
  valid: z.boolean(),
  counts: z.object({ create: z.int(), change: z.int(), unchanged: z.int() }),
  changes: z.array(changeSchema).describe(`The first ${MOST_LISTED}.`),
  problems: z.array(problemSchema),
});

class Undo extends Error {}

/**
 * Loads all of a file or none of it. `load` makes its changes for real and lists each bad row; they are undone for
 * a dry run, which therefore shows exactly what a real one would do.
 */
export async function runImport<Outcome extends { changes: ImportChange[]; problems: ImportProblem[] }>(
  tx: Tx,
  { dryRun }: ImportQuery,
  load: () => Promise<Outcome>,
) {
  let outcome!: Outcome;
  const attempt = async () => {
    outcome = await load();
    if (dryRun) throw new Undo();
  };
  await tx.savepoint(attempt).catch((error: unknown) => {
    if (!(error instanceof Undo)) throw error;
  });
  const problems = outcome.problems.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
  const [first] = problems;
  if (first && !dryRun) {
    const place = [first.row && `row ${first.row}`, first.column].filter(Boolean).join(', ') || 'file';
    const others = problems.length > 1 ? ` There are ${problems.length} problems in all.` : '';
    throw againstRule('import_refused', `Nothing was loaded. ${place}: ${first.message}${others}`, { problems });
  }
  const counts = { create: 0, change: 0, unchanged: 0 };
  for (const { action } of outcome.changes) counts[action] += 1;
  return { ...outcome, dryRun, valid: !first, counts, changes: outcome.changes.slice(0, MOST_LISTED), problems };
}
