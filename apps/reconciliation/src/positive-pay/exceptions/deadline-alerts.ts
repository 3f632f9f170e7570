import { sql } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import type { Tx } from '@fisc/write-path';

const NAMED_IN_ALERT = 5;

/** One alert stands for all that is open for a deadline, however many there are. */
export async function refreshAlerts(tx: Tx, deadlines: Date[]): Promise<void> {
  const { zone } = tx.calendars;
  for (const time of new Set(deadlines.map((deadline) => deadline.getTime()))) {
    const deadline = new Date(time);
    const alert = { code: 'positive_pay_exception', subjectType: 'day', subjectId: zone.dateOf(deadline) };
    const open = await tx.rows<{ warrantNumber: string; amountCents: number; reason: string }>(sql`
        SELECT warrant_number, amount_cents, reason
        FROM (SELECT * FROM positive_pay_exceptions WHERE status = 'open' AND decide_by = ${deadline} LIMIT ${NAMED_IN_ALERT + 1}) e
        JOIN presented_items i ON i.id = e.item_id ORDER BY e.id`);
    const named = open.map((each) => `${each.warrantNumber} for ${formatDollars(each.amountCents)} (${each.reason})`);
    const list = named.fill('and more', NAMED_IN_ALERT).join(', ');
    const due = `${zone.timeOf(deadline).slice(0, 5)} on ${alert.subjectId}`;
    if (open.length === 0) tx.clearAlert(alert);
    else tx.alert({ ...alert, severity: 'critical', message: `Pay or return these warrants by ${due}: ${list}.` });
  }
}
