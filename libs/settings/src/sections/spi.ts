import { z } from 'zod';
import { optional, section, setting, text, timeOfDay, whole } from '../setting';
import { endpointSettings } from './endpoint';

const code = (longest: number) =>
  z.string().regex(new RegExp(`^[0-9A-Z]{1,${longest}}$`), `expected up to ${longest} digits or capitals`);

export const spiSettings = section('SPI and SAAS', {
  ...endpointSettings('FISC_SAAS', "SAAS's"),
  outboundFolder: setting('FISC_SAAS_FOLDER', text, '.', 'Where files for SAAS are put.'),
  sendAt: setting('FISC_SAAS_SEND_AT', timeOfDay, '17:00', 'When files go to SAAS, on state business days.'),
  warnAt: setting('FISC_SAAS_WARN_AT', timeOfDay, '17:30', 'When a file that has not reached SAAS raises an alert.'),
  cycleAt: setting('FISC_SAAS_CYCLE_AT', timeOfDay, '18:00', 'When SAAS reads its files.'),
  layouts: optional(
    'FISC_LAYOUTS',
    text,
    'A JSON layout, or a folder of them. Those named CC and CC-APPROVAL replace the shipped ones.',
  ),
  numberPrefix: setting(
    'FISC_CC_NUMBER_PREFIX',
    code(4),
    'PORT',
    "Starts each CC document's number, and marks it as the portal's.",
  ),
  mostLines: setting('FISC_CC_MOST_LINES', whole(2, 99), '99', 'Lines of a CC document, before another follows.'),
  bankAccountCode: setting('FISC_CC_BANK_ACCOUNT_CODE', code(2), '01', "SAAS's code for the account of the deposits."),
});
