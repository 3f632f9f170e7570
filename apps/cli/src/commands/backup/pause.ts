import type { MoneyService } from '@fisc/contracts';
import { DeliveryPause } from '@fisc/file-exchange';
import { reasonBody } from '@fisc/http';
import { argumentsOf } from '../../access-command';
import type { DataFlags } from '../../data-command';
import { findExistingPlace, Installation, type Place } from '../../installation';
import { print } from '../../output';

export const SENDERS: MoneyService[] = ['spi', 'disbursement', 'reconciliation'];

export const PAUSE_NOTICE = [
  'No file goes to the bank or SAAS until BFC has compared it with what they already have:',
  ...SENDERS.map((service) => `  GET /v1/ops/${service}/waiting-files`),
  'docs/backup.md has the steps.',
];

export interface PauseFlags extends DataFlags {
  reason: string;
}

export function pauseDeliveries(place: Place, reason: string): Promise<void> {
  return Installation.use(place, SENDERS, async (fisc) => {
    for (const service of SENDERS)
      await fisc.write(service, (tx) => fisc.get(service, DeliveryPause).begin(tx, reason));
  });
}

export async function pause(flags: PauseFlags): Promise<void> {
  const { reason } = argumentsOf(reasonBody, { reason: flags.reason });
  await pauseDeliveries(await findExistingPlace(flags), reason);
  print(flags, { paused: SENDERS }, ...PAUSE_NOTICE);
}
