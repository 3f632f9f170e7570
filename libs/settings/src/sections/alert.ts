import { z } from 'zod';
import { flag, httpUrl, listOf, optional, secret, section, setting, text, whole } from '../setting';

const email = z.email('expected an e-mail address');
const partsOf = (url: string) => URL.parse(url);

const smtpUrl = z
  .url({ protocol: /^smtps?$/, hostname: /./, error: 'expected smtp://USER@HOST:PORT or smtps://USER@HOST:PORT' })
  .refine((url) => !partsOf(url)?.password, 'the password has a setting of its own');

const agencyEmail = z
  .string()
  .regex(/^[0-9A-Z]{3}=/, 'expected pairs such as 848=fiscal@agency.example')
  .transform((pair) => ({ agency: pair.slice(0, 3), address: pair.slice(4) }))
  .pipe(z.object({ agency: z.string(), address: email }));

export const alertSettings = section('Alerts', {
  smtpUrl: secret(
    'FISC_SMTP_URL',
    smtpUrl,
    'The mail server: `smtp://USER@HOST:PORT`, or `smtps://` for TLS from the start.',
  ),
  smtpPassword: secret('FISC_SMTP_PASSWORD', text, "The mail user's password."),
  smtpRequireTls: setting('FISC_SMTP_REQUIRE_TLS', flag, 'true', 'Refuse a mail server that does not offer STARTTLS.'),
  smtpCertificateAuthority: optional('FISC_SMTP_CA', text, "The PEM certificate that signs the mail server's."),
  from: optional('FISC_ALERT_FROM', email, 'The address that alerts come from.'),
  staffEmails: optional('FISC_ALERT_EMAILS', listOf(email), "The staff's addresses, separated by commas."),
  agencyEmails: optional(
    'FISC_ALERT_AGENCY_EMAILS',
    listOf(agencyEmail),
    "Agencies' addresses, as `AGENCY=ADDRESS` separated by commas. An agency can be named more than once.",
  ),
  webhookUrl: secret(
    'FISC_ALERT_WEBHOOK_URL',
    httpUrl.refine((url) => !partsOf(url)?.username && !partsOf(url)?.password, 'cannot hold a user or a password'),
    'Where each alert is posted.',
  ),
  webhookSecret: secret(
    'FISC_ALERT_WEBHOOK_SECRET',
    z
      .string()
      .regex(/^(whsec_)?[A-Za-z\d+/]{32,}={0,2}$/, 'expected a base64 key, such as from `openssl rand -base64 32`'),
    "The base64 key that signs the webhook's requests.",
  ),
  mostAttempts: setting('FISC_ALERT_MOST_ATTEMPTS', whole(1, 100), '24', 'Tries of one e-mail or webhook request.'),
  pollSeconds: setting('FISC_ALERT_POLL_SECONDS', whole(1), '30', 'How often tries that are due are looked for.'),
});
