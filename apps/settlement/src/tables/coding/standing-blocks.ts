import type { Settings } from '@fisc/settings';
import { blockKey } from './block';

/** The blocks that come from the settings, and from no table. */
export function standingBlocks(settings: Settings['settlement']) {
  const fees = { agency: settings.feeAgency, fund: settings.feeFund };
  return {
    convenienceFee: blockKey({ ...fees, revenueSource: settings.feeRevenueSource }),
    processingFee: blockKey({ ...fees, object: settings.processingFeeObject }),
    transferFee: blockKey({ ...fees, object: settings.transferFeeObject }),
    suspense: blockKey({
      agency: settings.suspenseAgency,
      fund: settings.suspenseFund,
      revenueSource: settings.suspenseRevenueSource,
    }),
  };
}

export type StandingBlocks = ReturnType<typeof standingBlocks>;
