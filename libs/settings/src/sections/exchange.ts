import { section, setting, whole } from '../setting';

export const exchangeSettings = section('File exchange', {
  pollSeconds: setting(
    'FISC_FILE_POLL_SECONDS',
    whole(1),
    '60',
    'How often new files are looked for, and failed deliveries tried again.',
  ),
  quietMs: setting(
    'FISC_FILE_QUIET_MS',
    whole(),
    '5000',
    'How long an inbound file must stay unchanged before it is taken.',
  ),
});
