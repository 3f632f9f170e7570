import { readJson } from '@fisc/json-file';
import { type Environment, sandboxSecretsIn } from '@fisc/settings';

export const isSandboxFolder = (folder: string): boolean => Boolean(readJson(sandboxSecretsIn(folder)));

/** Imported only now, so that a command on a real installation loads nothing of the sandbox. */
export const settingsOfSandbox = async (folder: string, env: Environment): Promise<Environment> =>
  (await import('../../sandbox/src/sandbox-settings')).sandboxSettings(folder, env);
