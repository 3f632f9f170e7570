import { existsSync, linkSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { newId } from '@fisc/database';

export const readJson = <T>(file: string): T | undefined =>
  existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as T) : undefined;

function stage(file: string, value: unknown): string {
  const staged = `${file}.${newId()}.tmp`;
  writeFileSync(staged, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
  return staged;
}

/** A reader sees the old content or the new, never a part. */
export function writeJson(file: string, value: unknown): void {
  renameSync(stage(file, value), file);
}

/** The file's content. Of several processes that make it at once, the first one's stands. */
export function readOrCreateJson<T>(file: string, create: () => T): T {
  if (!existsSync(file)) {
    const staged = stage(file, create());
    try {
      linkSync(staged, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(staged);
    }
  }
  return readJson(file) as T;
}
