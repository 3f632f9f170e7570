import type { Actor } from '@fisc/access';
import { addDays, Calendars } from '@fisc/calendar';
import { Database, escapeLike, type Page, selectPage, type Session, sql } from '@fisc/database';
import { notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Alert } from './alert.entity';
import { alerts } from './alerts.life-cycle';
import type { AlertsQuery, DeliveriesQuery } from './alerts.schemas';
import type { AlertDelivery } from './channel';
import { visibleTo } from './who-sees';

@Injectable()
export class AlertsService {
  constructor(
    private readonly database: Database,
    private readonly calendars: Calendars,
  ) {}

  list(actor: Actor, query: AlertsQuery): Promise<Page<Alert>> {
    const { status, severity, agency, service, code, subjectId, from, to, q } = query;
    const startOf = (date: string) => this.calendars.zone.at(date, '00:00');
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM alerts`,
      where: [
        visibleTo(actor),
        status && sql`status = ${status}`,
        severity && sql`severity = ${severity}`,
        agency && sql`agency = ${agency}`,
        service && sql`service = ${service}`,
        code && sql`code = ${code}`,
        subjectId && sql`subject_id = ${subjectId}`,
        from && sql`raised_at >= ${startOf(from)}`,
        to && sql`raised_at < ${startOf(addDays(to, 1))}`,
        q && sql`message ILIKE ${`%${escapeLike(q)}%`}`,
      ],
    });
  }

  async get(actor: Actor, id: string, session: Session = this.database): Promise<Alert> {
    const alert = await session.first<Alert>(sql`SELECT * FROM alerts WHERE id = ${id} AND ${visibleTo(actor)}`);
    if (!alert) throw notFound('alert', id);
    return alert;
  }

  async acknowledge(tx: Tx, id: string, note: string | null = null): Promise<Alert> {
    await this.get(tx.actor, id, tx);
    return alerts.move(tx, await tx.lock(Alert, id), 'acknowledge', { set: { note } });
  }

  async deliveries(actor: Actor, id: string, query: DeliveriesQuery): Promise<Page<AlertDelivery>> {
    await this.get(actor, id);
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM alert_deliveries`,
      where: [sql`alert_id = ${id}`],
    });
  }

  async resend(tx: Tx, id: string): Promise<Alert> {
    await this.get(tx.actor, id, tx);
    return alerts.move(tx, await tx.lock(Alert, id), 'resend');
  }
}
