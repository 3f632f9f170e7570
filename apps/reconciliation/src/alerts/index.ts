import { AlertBook } from './alert-book';
import { AlertSender } from './alert-sender';
import { AlertsService } from './alerts.service';
import { EmailChannel } from './email-channel';
import { WebhookChannel } from './webhook-channel';

export { Alert } from './alert.entity';
export { AlertsController } from './alerts.controller';

export const ALERT_PROVIDERS = [AlertBook, AlertSender, AlertsService, EmailChannel, WebhookChannel];
