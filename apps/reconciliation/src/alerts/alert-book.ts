import {
  type AlertId,
  alertsCleared,
  alertsRaised,
  type Alert as Raised,
  type Envelope,
  sourceOf,
} from '@fisc/contracts';
import { sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { isNews } from './alert-rules';
import type { Alert } from './alert.entity';
import { alerts, UNACKNOWLEDGED } from './alerts.life-cycle';

/** Keeps the alerts of all services, one for each cause and agency. */
@Injectable()
export class AlertBook {
  @OnEvent(...alertsRaised.values())
  async raise(tx: Tx, raised: Raised, { type, occurredAt }: Envelope): Promise<void> {
    const { code, subjectType, subjectId, severity, agency = null, email = null } = raised;
    // A message can quote a file, and PostgreSQL's text cannot hold a NUL.
    const wording = { severity, message: raised.message.replaceAll('\0', '\uFFFD') };
    const known = (await this.lockUnclosed(tx, raised)).find((alert) => alert.agency === agency);
    if (!known) {
      const cause = { service: sourceOf(type), code, subjectType, subjectId, agency, email };
      const values = { ...cause, ...wording, ...UNACKNOWLEDGED, raisedAt: new Date(occurredAt), closedAt: null };
      await alerts.start(tx, 'raise', values);
    } else if (isNews(known, wording)) {
      await alerts.move(tx, known, 'raise', { set: { ...wording, email } });
    } else if (known.message !== wording.message || known.severity !== severity) {
      await alerts.move(tx, known, 'update', { set: wording });
    }
  }

  @OnEvent(...alertsCleared.values())
  async clear(tx: Tx, cleared: AlertId): Promise<void> {
    await alerts.moveEach(tx, await this.lockUnclosed(tx, cleared), 'clear');
  }

  private lockUnclosed(tx: Tx, { code, subjectType, subjectId }: AlertId): Promise<Alert[]> {
    const isOfCause = sql`subject_id = ${subjectId} AND code = ${code} AND subject_type = ${subjectType}`;
    return alerts.declared.table.lock(tx, sql`${isOfCause} AND status <> 'closed'`);
  }
}
