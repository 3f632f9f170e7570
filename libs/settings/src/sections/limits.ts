import { section, setting, whole } from '../setting';

export const limitSettings = section('Limits', {
  bodyBytes: setting('FISC_MAX_BODY_BYTES', whole(1024), '5242880', 'The largest JSON body.'),
  uploadBytes: setting('FISC_MAX_UPLOAD_BYTES', whole(1024), '52428800', 'The largest uploaded file.'),
  userRequestsPerMinute: setting(
    'FISC_USER_REQUESTS_PER_MINUTE',
    whole(),
    '60000',
    'Requests from one user to one process. 0 is no limit.',
  ),
  openRequestsPerMinute: setting(
    'FISC_OPEN_REQUESTS_PER_MINUTE',
    whole(),
    '60',
    'Requests without a valid key from one address to one route of one process. 0 is no limit.',
  ),
});
