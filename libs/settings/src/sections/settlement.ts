import { section, setting, text } from '../setting';
import { endpointSettings } from './endpoint';

export const settlementSettings = section('Settlement', {
  ...endpointSettings('FISC_PORTAL', "the portal's payment export"),
  inboundFolder: setting('FISC_PORTAL_FOLDER', text, '.', 'Where the portal drops its payment export files.'),
});
