import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { alerts } from './alerts.life-cycle';
import {
  acknowledgement,
  type Acknowledgement,
  alertSchema,
  alertsQuery,
  type AlertsQuery,
  deliveriesQuery,
  type DeliveriesQuery,
  deliverySchema,
} from './alerts.schemas';
import { AlertsService } from './alerts.service';
import { isVisible } from './who-sees';

const WORKERS = ['bfc', 'banking', 'agency', 'admin'] as const;
const READERS = [...WORKERS, 'auditor'] as const;

@Controller('v1/alerts')
export class AlertsController {
  constructor(private readonly alerts: AlertsService) {}

  @Reads('', { summary: 'List alerts and notices', roles: READERS, query: alertsQuery, returns: pageOf(alertSchema) })
  list(@CurrentActor() actor: Actor, @Query() query: AlertsQuery) {
    return this.alerts.list(actor, query);
  }

  @Reads(':id', { summary: 'Show an alert', roles: READERS, returns: alertSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.alerts.get(actor, id);
  }

  @Writes(':id/acknowledge', {
    summary: 'Acknowledge an alert',
    roles: WORKERS,
    body: acknowledgement,
    returns: alertSchema,
    action: alerts.action('acknowledge', isVisible),
  })
  acknowledge(@CurrentTx() tx: Tx, @Id() id: string, @Body() { note }: Acknowledgement) {
    return this.alerts.acknowledge(tx, id, note);
  }

  @Reads(':id/deliveries', {
    summary: "List an alert's e-mails and webhook requests",
    roles: ['bfc', 'auditor', 'admin'],
    query: deliveriesQuery,
    returns: pageOf(deliverySchema),
  })
  deliveries(@CurrentActor() actor: Actor, @Id() id: string, @Query() query: DeliveriesQuery) {
    return this.alerts.deliveries(actor, id, query);
  }

  @Writes(':id/resend', {
    summary: 'Send an alert again',
    roles: ['bfc', 'admin'],
    returns: alertSchema,
    action: alerts.action('resend', isVisible),
  })
  resend(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.alerts.resend(tx, id);
  }
}
