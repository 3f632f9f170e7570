import { execFileSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { findTool, toolPath } from './tools';

export interface MoovVerdict {
  valid: boolean;
  error?: string;
  summary: { batches: number; entries: number; addenda: number; debitCents: number; creditCents: number };
}

const SOURCE = join(__dirname, '../moov');
const CACHE = join(__dirname, '../../.cache');

/** The program in test/moov, built once for each version of its source. */
export function moovProgram(): string {
  const hash = createHash('sha256');
  for (const file of readdirSync(SOURCE).sort()) hash.update(readFileSync(join(SOURCE, file)));
  const program = join(CACHE, `moov-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(program)) return program;

  // Two test workers may build at once; neither may run the other's half-written file.
  const draft = `${program}.${randomUUID()}`;
  mkdirSync(CACHE, { recursive: true });
  execFileSync(toolPath('go'), ['build', '-trimpath', '-buildvcs=false', '-o', draft, '.'], {
    cwd: SOURCE,
    stdio: 'pipe',
  });
  renameSync(draft, program);
  return program;
}

/** What moov-io/ach's Reader and Validate make of each NACHA file. Use it inside `describeWith(['go'], …)`. */
export function validateAllWithMoov(paths: readonly string[]): MoovVerdict[] {
  const output = execFileSync(moovProgram(), ['read', ...paths], { encoding: 'utf8' });
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export const validateWithMoov = (path: string): MoovVerdict => validateAllWithMoov([path])[0];

/** For a test file that runs a server: a first build would block it for so long that open connections time out. */
export function buildMoovFirst(): void {
  if (findTool('go')) moovProgram();
}
