import type { Actor, Role } from '@fisc/access';
import { addDays, Calendars } from '@fisc/calendar';
import { Database, escapeLike, joinSql, type Page, selectPage, type Session, type Sql, sql } from '@fisc/database';
import { conflict, notFound } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { AlertBook } from './alert-book';
import { Alert, alertStates } from './alert.entity';
import type { AlertsQuery, DeliveriesQuery } from './alerts.schemas';
import type { AlertDelivery } from './channel';

/** Subjects that are Fisc's own machinery, and no business data. */
const MACHINERY = ['job', 'parked_event', 'alert_recipient'];

function visibleTo({ roles, agencies }: Actor): Sql {
  const scopes: Record<Role, Sql> = {
    bfc: sql`true`,
    auditor: sql`true`,
    agency: sql`agency = ANY(${agencies})`,
    banking: sql`service = 'disbursement'`,
    admin: sql`subject_type = ANY(${MACHINERY})`,
    portal: sql`false`,
  };
  const granted = roles.map((role) => scopes[role]);
  return sql`(${joinSql(granted, ' OR ')})`;
}

@Injectable()
export class AlertsService {
  constructor(
    private readonly database: Database,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
    private readonly book: AlertBook,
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
    const alert = await tx.lock(Alert, id);
    const status = alertStates.next(alert.status, 'acknowledge');
    return tx.update(alert, { status, acknowledgedBy: tx.actor.name, acknowledgedAt: tx.now, note }, 'acknowledge');
  }

  async deliveries(actor: Actor, id: string, query: DeliveriesQuery): Promise<Page<AlertDelivery>> {
    await this.get(actor, id);
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM alert_deliveries`,
      where: [sql`alert_id = ${id}`],
    });
  }

  /** To the addresses that are set now, which need not be those of the first time. */
  async resend(tx: Tx, id: string): Promise<Alert> {
    const alert = await this.get(tx.actor, id, tx);
    if (alert.status === 'closed') throw conflict('wrong_state', 'This alert is closed, so there is nothing to tell.');
    const { smtpUrl, webhookUrl } = this.settings.alerts;
    if (!smtpUrl && !webhookUrl) throw conflict('no_channel', 'Set FISC_SMTP_URL or FISC_ALERT_WEBHOOK_URL first.');
    tx.audit({ action: 'resend', subjectType: 'alert', subjectId: id });
    await this.book.announce(tx, alert);
    return alert;
  }
}
