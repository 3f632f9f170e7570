import { addDays, Calendars, Clock, type IsoDate } from '@fisc/calendar';
import type { ProofPart } from '@fisc/contracts';
import { Database, sql, type Sql } from '@fisc/database';
import { type Check, prove, unequal } from '@fisc/proof';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { TOTALLED_THROUGH } from '../../periods';
import { totalsBetween } from '../../transfers';
import { alteredDays, recount } from './recount';

const TRANSFER_NAME = sql`format('The %s transfer expected on %s', stream, expected_on)`;

const activityToCloses = (recounted: Sql[], firstOpenDay: IsoDate, date: IsoDate): Check => ({
  name: 'portal_activity',
  description: "Each payment, refund, chargeback and fee is what its day's close counted.",
  noun: 'entries and days',
  findings: [
    ...recounted,
    sql`
      SELECT 'settlement_day', settlement_day::text,
        format('The %s activity of %s waits for its close.', stream, settlement_day), sum(amount_cents), false
      FROM ${totalsBetween(firstOpenDay, date)} totals GROUP BY settlement_day, stream`,
  ],
  order: sql`type = 'settlement_day', id`,
  listsZeros: true,
});

/** What each stream's last close carried, and what its days in no transfer come to. */
const carriedNets = (through: IsoDate) => sql`(
  SELECT stream, stated_cents, found_cents
  FROM (
    SELECT DISTINCT ON (stream) stream, CASE WHEN transfer_id IS NULL THEN net_cents END AS stated_cents
    FROM stream_closes WHERE through <= ${through} ORDER BY stream, through DESC
  ) stated FULL JOIN (
    SELECT d.stream, sum(d.amount_cents) AS found_cents FROM day_totals d
      LEFT JOIN transfer_lines l ON l.id = d.transfer_line_id LEFT JOIN transfers t ON t.id = l.transfer_id
    WHERE settlement_day <= ${through} AND coalesce(t.closed_through > ${through}, true) GROUP BY 1
  ) found USING (stream))`;

const closesToTransfers = (through: IsoDate): Check => ({
  name: 'portal_transfers',
  description: 'The activity of closed days equals the transfers, their fees and what is carried.',
  noun: 'transfers and nets',
  findings: [
    unequal(sql`
      WITH lines AS (
        SELECT transfer_id AS id, sum(l.amount_cents) AS lines_cents, coalesce(sum(d.cents), 0) AS days_cents
        FROM transfer_lines l LEFT JOIN (
          SELECT transfer_line_id AS id, sum(amount_cents) AS cents FROM day_totals GROUP BY 1) d USING (id)
        GROUP BY 1)
      SELECT DISTINCT ON (t.id) 'transfer', t.id, ${TRANSFER_NAME} || ' is', bank_amount_cents, source || ' come to', found_cents
      FROM transfers t LEFT JOIN lines USING (id), LATERAL (VALUES
        ('its days less its fee', coalesce(days_cents, 0) - transfer_fee_cents),
        ('its lines', coalesce(lines_cents, 0))) f (source, found_cents)
      WHERE closed_through <= ${through} AND found_cents <> bank_amount_cents ORDER BY t.id, source`),
    unequal(sql`
      SELECT 'carried_net', stream, format('The %s stream carries', stream), stated_cents,
        'the days in no transfer come to', found_cents
      FROM ${carriedNets(through)} nets`),
    sql`
      SELECT 'carried_net', stream, format('The %s net is carried until it reaches the minimum.', stream), stated_cents, false
      FROM ${carriedNets(through)} nets`,
  ],
});

const handovers = (todayStart: Date) => sql`
  SELECT 'transfer' AS kind, id, ${TRANSFER_NAME} AS name,
    bank_amount_cents AS amount_cents, closed_through AS day, created_at >= ${todayStart} AS is_fresh
  FROM transfers`;

/** Proves that the portal's activity up to a day equals the transfers, their fees and what is carried. */
@Injectable()
export class SettlementProof {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  checks(date: IsoDate): Promise<ProofPart> {
    const { zone } = this.calendars;
    const todayStart = zone.at(zone.dateOf(this.clock.now()), '00:00');
    const first = addDays(date, -this.settings.settlement.proofDays);
    return prove(this.database, async (session) => {
      const { lastClose, lastClosedDay } = await session.one<{ lastClose: IsoDate; lastClosedDay: IsoDate }>(sql`
        SELECT coalesce(max(through), '0001-01-01') AS last_close, least(${date}::date, ${TOTALLED_THROUGH}) AS last_closed_day
        FROM closes WHERE is_totalled AND through <= ${date}`);
      const recounted = recount(first, lastClosedDay, await alteredDays(session, first, lastClosedDay));
      return {
        checks: [activityToCloses(recounted, addDays(lastClose, 1), date), closesToTransfers(lastClose)],
        handovers: handovers(todayStart),
      };
    });
  }
}
