import { createHmac } from 'node:crypto';
import { Clock } from '@fisc/calendar';
import { messageOf } from '@fisc/problems';
import { Settings, SettingsError } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { type AlertDelivery, type Channel, type Failure, TIMEOUT_MS } from './channel';

/** The receiver compares a request's time with its own, so the sandbox's movable clock will not do. */
const realClock = new Clock();

/** The headers of the Standard Webhooks specification, so that its libraries can verify a request. */
export function signedHeaders(secret: string, id: string, seconds: number, body: string): Record<string, string> {
  const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${seconds}.${body}`).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': String(seconds), 'webhook-signature': `v1,${signature}` };
}

@Injectable()
export class WebhookChannel implements Channel {
  readonly name = 'webhook';
  readonly isSet: boolean;
  private readonly url: string;
  private readonly secret: string;

  constructor({ alerts: { webhookUrl = '', webhookSecret = '' } }: Settings) {
    if (webhookUrl && !webhookSecret) {
      throw new SettingsError(['FISC_ALERT_WEBHOOK_SECRET: is missing, and FISC_ALERT_WEBHOOK_URL needs it.']);
    }
    this.isSet = webhookUrl !== '';
    this.url = webhookUrl;
    this.secret = webhookSecret;
  }

  async send({ id, content }: AlertDelivery): Promise<Failure | undefined> {
    const body = JSON.stringify(content);
    const seconds = Math.floor(realClock.now().getTime() / 1000);
    try {
      const response = await fetch(this.url, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...signedHeaders(this.secret, id, seconds, body) },
        body,
        // An alert goes to the address that was set, and nowhere else.
        redirect: 'manual',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      await response.body?.cancel();
      return response.ok ? undefined : { message: `The webhook answered ${response.status}.`, kind: 'deferred' };
    } catch (error) {
      return { message: messageOf((error as Error).cause ?? error), kind: 'unreachable' };
    }
  }
}
