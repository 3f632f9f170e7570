import { join } from 'node:path';

/** Marks an encryption key that lies readable in a sandbox's folder, so that `fisc serve` can refuse it. */
export const SANDBOX_SECRET_PREFIX = 'sandbox-';

/** A folder that has this file is a sandbox's. */
export const sandboxSecretsIn = (folder: string): string => join(folder, 'secrets.json');
