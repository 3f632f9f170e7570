import { z } from 'zod';
import { section, setting, text, timeOfDay, whole } from '../setting';
import { endpointSettings } from './endpoint';

const codeOf = (least: number, most = least) =>
  z.string().regex(new RegExp(`^[0-9A-Z]{${least},${most}}$`), `expected a code of up to ${most} digits or capitals`);
const itemType = z
  .string()
  .regex(/^\d{1,9}$/, 'expected up to nine digits')
  .transform((digits) => digits.padStart(9, '0'));

export const settlementSettings = section('Settlement', {
  ...endpointSettings('FISC_PORTAL', "the portal's payment export"),
  inboundFolder: setting('FISC_PORTAL_FOLDER', text, '.', 'Where the portal drops its payment export files.'),
  dayEndsAt: setting('FISC_SETTLEMENT_DAY_ENDS_AT', timeOfDay, '18:00', 'When the next settlement day begins.'),
  closeAt: setting('FISC_SETTLEMENT_CLOSE_AT', timeOfDay, '13:00', 'When past settlement days are closed.'),
  minimumCents: setting('FISC_TRANSFER_MINIMUM_CENTS', whole(1), '1000', 'A smaller net, either way, is carried.'),
  transferFeeCents: setting('FISC_TRANSFER_FEE_CENTS', whole(), '250', 'What the processor takes from each transfer.'),
  transferDays: setting(
    'FISC_TRANSFER_BANKING_DAYS',
    whole(1, 30),
    '2',
    "Banking days from a transfer's last settlement day until the bank should show it.",
  ),
  ceilingCents: setting('FISC_PAYMENT_CEILING_CENTS', whole(1), '2500000', "A new division's ceiling for a payment."),
  feeItemType: setting('FISC_FEE_ITEM_TYPE', itemType, '888', 'The item type of convenience fees.'),
  defaultItemType: setting(
    'FISC_DEFAULT_ITEM_TYPE',
    itemType,
    '999999999',
    "That of an agency's default distribution.",
  ),
  feeAgency: setting('FISC_FEE_AGENCY', codeOf(3), '130', "Has the convenience fees, and bears the processor's."),
  feeFund: setting('FISC_FEE_FUND', codeOf(1, 4), '3126', 'The fund of those fees.'),
  feeRevenueSource: setting('FISC_FEE_REVENUE_SOURCE', codeOf(1, 5), '43990', 'Of convenience fees. A placeholder.'),
  processingFeeObject: setting('FISC_PROCESSING_FEE_OBJECT', codeOf(1, 5), '61690', 'Its expense. A placeholder.'),
  transferFeeObject: setting('FISC_TRANSFER_FEE_OBJECT', codeOf(1, 5), '61690', 'Its expense. A placeholder.'),
  processorVendor: setting('FISC_PROCESSOR_VENDOR', codeOf(1, 11), 'V0001819500', "The processor's vendor code."),
  suspenseAgency: setting('FISC_SUSPENSE_AGENCY', codeOf(3), '130', 'Holds unallocated payments.'),
  suspenseFund: setting('FISC_SUSPENSE_FUND', codeOf(1, 4), '9999', 'Of unallocated payments. A placeholder.'),
  suspenseRevenueSource: setting(
    'FISC_SUSPENSE_REVENUE_SOURCE',
    codeOf(1, 5),
    '49999',
    'Of unallocated payments. A placeholder.',
  ),
  keptYears: setting('FISC_PAYMENT_KEPT_YEARS', whole(), '4', 'Fiscal years before this one that cannot be purged.'),
  proofDays: setting(
    'FISC_PAYMENT_PROOF_DAYS',
    whole(1, 36_500),
    '62',
    "Days before a proof's date whose payments it recounts one by one. Older days are proved by their totals.",
  ),
});
