import { MONEY_SERVICES } from '@fisc/contracts';
import { loadSettings, SettingsError } from '@fisc/settings';
import type { DataFlags } from '../../data-command';
import { EXIT } from '../../exit';
import { findPlace } from '../../installation';
import { print, table } from '../../output';
import { misspeltNames, productionFaults, sandboxFaults } from '../../production-faults';
import { type Check, check, failed, type Finding, ok, warning } from './check';
import { examineDatabase } from './database';
import { checkOutsiders } from './outsiders';

function checkSettings(faults: string[]): Check[] {
  const findings: Finding[] = [...misspeltNames(process.env), ...faults].map(failed);
  if (findings.length === 0) findings.push(ok('All are known and well formed.'));
  return findings.map((finding) => ({ name: 'settings', ...finding }));
}

async function runChecks(flags: DataFlags): Promise<Check[]> {
  const place = await findPlace(flags);
  const settings = loadSettings(place.env);
  const checks = await Promise.all([
    check('database', 'Check DATABASE_URL and FISC_DATABASE_CA.', async () => [
      ...(place.isSandbox ? [] : (await sandboxFaults(settings)).map(failed)),
      ...(await examineDatabase(place)),
    ]),
    ...checkOutsiders(settings),
  ]);
  if (!settings.bank.accountNumber) {
    checks.push([
      { name: 'account', ...warning("FISC_BANK_ACCOUNT is not set. Give the state's account at the bank.") },
    ]);
  }
  return [...checkSettings(place.isSandbox ? [] : productionFaults(settings, MONEY_SERVICES)), ...checks.flat()];
}

export async function doctor(flags: DataFlags): Promise<void> {
  const checks = await runChecks(flags).catch((error: unknown) => {
    if (error instanceof SettingsError) return checkSettings(error.faults);
    throw error;
  });
  const healthy = checks.every(({ status }) => status !== 'failed');
  print(flags, { healthy, checks }, ...table(checks.map(({ status, name, message }) => [status, name, message])));
  if (!healthy) process.exitCode = EXIT.failed;
}
