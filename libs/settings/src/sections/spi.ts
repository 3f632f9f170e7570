import { section, setting, text } from '../setting';
import { endpointSettings } from './endpoint';

export const spiSettings = section('SPI and SAAS', {
  ...endpointSettings('FISC_SAAS', "SAAS's"),
  outboundFolder: setting('FISC_SAAS_FOLDER', text, '.', 'Where files for SAAS are put.'),
});
