import { Area } from '@fisc/service';
import { AlertBook } from './alert-book';
import { alertDeliveries } from './alert-deliveries.life-cycle';
import { AlertSender } from './alert-sender';
import { Alert } from './alert.entity';
import { AlertsController } from './alerts.controller';
import { alerts } from './alerts.life-cycle';
import { AlertsService } from './alerts.service';
import { EmailChannel } from './email-channel';
import { WebhookChannel } from './webhook-channel';

/** The alerts of all services, and their e-mails and webhook requests. */
@Area({
  entities: [Alert],
  lifeCycles: [alerts, alertDeliveries],
  controllers: [AlertsController],
  providers: [AlertBook, AlertSender, AlertsService, EmailChannel, WebhookChannel],
})
export class AlertsArea {}
