import { Calendars } from '@fisc/calendar';
import { messageOf } from '@fisc/problems';
import { Settings, SettingsError } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { createTransport } from 'nodemailer';
import { type AlertDelivery, type Announcement, type Channel, type Failure, TIMEOUT_MS } from './channel';

function transportOf(url: string, { smtpPassword, smtpRequireTls, smtpCertificateAuthority }: Settings['alerts']) {
  const { protocol, hostname, port, username } = new URL(url);
  return createTransport({
    host: hostname.replace(/^\[|\]$/g, ''),
    port: port ? Number(port) : undefined,
    secure: protocol === 'smtps:',
    requireTLS: smtpRequireTls,
    tls: { ca: smtpCertificateAuthority },
    auth: username ? { user: decodeURIComponent(username), pass: smtpPassword } : undefined,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
}

/** Only the answer to a recipient speaks of this one message. Any other trouble is the server's, or our settings'. */
function failureOf(error: unknown): Failure {
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  if (command !== 'RCPT TO') return { message: messageOf(error), kind: 'unreachable' };
  return { message: messageOf(error), kind: responseCode >= 500 ? 'refused' : 'deferred' };
}

/** An alert's message can quote what a user typed, so it goes in the plain-text body, and never in a header. */
@Injectable()
export class EmailChannel implements Channel {
  readonly name = 'email';
  readonly isSet: boolean;
  private readonly transport: ReturnType<typeof transportOf> | undefined;
  private readonly from: string;

  constructor(
    { alerts }: Settings,
    private readonly calendars: Calendars,
  ) {
    if (alerts.smtpUrl && !alerts.from)
      throw new SettingsError(['FISC_ALERT_FROM: is missing, and FISC_SMTP_URL needs it.']);
    this.transport = alerts.smtpUrl ? transportOf(alerts.smtpUrl, alerts) : undefined;
    this.isSet = this.transport !== undefined;
    this.from = alerts.from ?? '';
  }

  async send({ id, recipient, content }: AlertDelivery): Promise<Failure | undefined> {
    const { severity, code } = content.data;
    try {
      await this.transport?.sendMail({
        from: { name: 'Fisc', address: this.from },
        to: { name: '', address: recipient ?? '' },
        subject: `[Fisc ${severity}] ${code.replace(/[^a-z\d]+/gi, ' ')}`,
        messageId: `<${id}${this.from.slice(this.from.indexOf('@'))}>`,
        headers: { 'Auto-Submitted': 'auto-generated' },
        text: this.bodyOf(content),
      });
      return undefined;
    } catch (error) {
      return failureOf(error);
    }
  }

  private bodyOf({ timestamp, data }: Announcement): string {
    return [
      data.message,
      '',
      `Raised: ${this.calendars.zone.format(new Date(timestamp))}`,
      ...(data.agency ? [`Agency: ${data.agency}`] : []),
      `About: ${data.subjectType.replaceAll('_', ' ')} ${data.subjectId}`,
      `Alert: ${data.id}`,
    ].join('\n');
  }
}
