import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { ImportChange, ImportProblem } from '@fisc/http';
import { parseDecimal } from '@fisc/money';
import { CommandFailure, EXIT } from '../../exit';
import { addressOf, type AddressOptions } from './address';
import { IMPORT_KINDS, type ImportKind } from './kinds';

export interface ImportOptions extends AddressOptions {
  dryRun?: boolean;
  carriedOver?: boolean;
  controlTotal?: string;
  json?: boolean;
}

/** An import's result, or a problem document. */
type Answer = Partial<{
  counts: Record<ImportChange['action'], number>;
  changes: ImportChange[];
  problems: ImportProblem[];
  warnings: ImportProblem[];
  detail: string;
}>;

const causeOf = (error: unknown) => ((error as Error).cause as Error | undefined)?.message || (error as Error).message;

function queryOf({ takes = [] }: ImportKind, { dryRun = false, carriedOver, controlTotal }: ImportOptions): string {
  const query = new URLSearchParams({ dryRun: String(dryRun) });
  const add = (flag: string, name: (typeof takes)[number], value: unknown) => {
    if (!takes.includes(name)) throw new CommandFailure(`${flag} does not apply to this kind of file.`, EXIT.usage);
    query.set(name, String(value));
  };
  if (carriedOver) add('--carried-over', 'carriedOver', true);
  if (controlTotal !== undefined) {
    const cents = parseDecimal(controlTotal.replace(/\$|,(?=\d{3}(\D|$))/g, ''));
    if (cents === undefined) throw new CommandFailure('--control-total: give an amount such as 1234.50.', EXIT.usage);
    add('--control-total', 'controlTotalCents', cents);
  }
  return query.toString();
}

export async function importFile(kindName: string, file: string, options: ImportOptions): Promise<void> {
  const kind = IMPORT_KINDS[kindName];
  if (!kind) throw new CommandFailure(`There is no kind ${kindName}.`, EXIT.usage);
  const query = queryOf(kind, options);
  const { url, key } = addressOf(options, kind.user);
  const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file)).catch((error: unknown) => {
    throw new CommandFailure(`${file} cannot be read: ${causeOf(error)}`, EXIT.usage);
  });
  if (bytes.length === 0) throw new CommandFailure(`${file} is empty.`);

  const response = await fetch(`${url}${kind.path}?${query}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'application/octet-stream' },
    body: bytes,
    redirect: 'error',
  }).catch((error: unknown) => {
    throw new CommandFailure(`Fisc did not answer at ${url}: ${causeOf(error)}`);
  });
  const answer = ((await response.json().catch(() => null)) ?? {}) as Answer;
  if (options.json) console.log(JSON.stringify(answer, null, 2));
  if (!answer.counts && !answer.problems)
    throw new CommandFailure(answer.detail ?? `${url} answered ${response.status}.`);
  if (answer.problems?.length) process.exitCode = EXIT.failed;
  if (options.json) return;
  for (const line of describe(answer, options.dryRun)) console.log(line);
  const nextStep = response.ok && !options.dryRun && kind.nextStep?.(answer);
  if (nextStep) console.log(nextStep);
}

function describe({ counts, changes = [], problems = [], warnings = [] }: Answer, isDryRun = false): string[] {
  const placed = ({ row, column, message }: ImportProblem) =>
    `${[row && `row ${row}`, column].filter(Boolean).join(', ') || 'file'}: ${message}`;
  const lines = [
    ...changes
      .filter(({ action }) => action !== 'unchanged')
      .map(({ row, action, description }) => `row ${row}: ${action}: ${description}`),
    ...warnings.map((warning) => `warning: ${placed(warning)}`),
    ...problems.map((problem) => `error: ${placed(problem)}`),
  ];
  if (!counts || problems.length > 0) {
    return [...lines, `${problems.length} ${problems.length === 1 ? 'problem' : 'problems'}. Nothing was loaded.`];
  }
  const figures = `${counts.create} new, ${counts.change} changed, ${counts.unchanged} unchanged`;
  return [...lines, isDryRun ? `Dry run: ${figures}. Nothing was loaded.` : `Loaded: ${figures}.`];
}
