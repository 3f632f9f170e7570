import { messageOf } from '@fisc/problems';

export interface Finding {
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  message: string;
}

export type Check = Finding & { name: string };

export const ok = (message: string): Finding => ({ status: 'ok', message });
export const warning = (message: string): Finding => ({ status: 'warning', message });
export const failed = (message: string): Finding => ({ status: 'failed', message });
export const skipped = (message: string): Finding => ({ status: 'skipped', message });

/** What `examine` finds, or else its error with the advice. */
export async function check(name: string, advice: string, examine: () => Promise<Finding[]>): Promise<Check[]> {
  const findings = await examine().catch((error: unknown) => [
    failed(`${messageOf(error).replace(/\.$/, '')}. ${advice}`),
  ]);
  return findings.map((finding) => ({ name, ...finding }));
}
