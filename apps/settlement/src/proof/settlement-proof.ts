import { addDays, Calendars, Clock, type IsoDate } from '@fisc/calendar';
import { checkOf, type Handover, type ProofItem, type ProofPart } from '@fisc/contracts';
import { Database, type Session, sql } from '@fisc/database';
import { type Cents, formatDollars } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { TOTALLED_THROUGH } from '../days/closes.life-cycle';
import { totalsBetween } from '../days/day-totals';
import { recount } from './recount';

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
    return this.database.snapshot(async (session) => {
      const { lastClose, lastClosedDay } = await session.one<{ lastClose: IsoDate; lastClosedDay: IsoDate }>(sql`
        SELECT coalesce(max(through), '0001-01-01') AS last_close, least(${date}::date, ${TOTALLED_THROUGH}) AS last_closed_day
        FROM closes WHERE is_totalled AND through <= ${date}`);
      const altered = await recount(session, addDays(date, -this.settings.settlement.proofDays), lastClosedDay);
      const carried = await carriedNets(session, lastClose);
      const unequal = [...(await unequalTransfers(session, lastClose)), ...carried.unequal];
      const checks = [
        checkOf(
          'portal_activity',
          "Each payment, refund, chargeback and fee is what its day's close counted.",
          altered,
          await openDays(session, addDays(lastClose, 1), date),
        ),
        checkOf(
          'portal_transfers',
          'The activity of closed days equals the transfers, their fees and what is carried.',
          unequal,
          carried.inTransit,
        ),
      ];
      return { checks, handovers: await handovers(session, todayStart) };
    });
  }
}

const handovers = (session: Session, todayStart: Date) =>
  session.rows<Handover>(sql`
    SELECT 'transfer' AS kind, id, format('The %s transfer expected on %s', stream, expected_on) AS name,
      bank_amount_cents AS amount_cents, closed_through AS day, created_at >= ${todayStart} AS is_fresh
    FROM transfers`);

const openDays = (session: Session, first: IsoDate, last: IsoDate) =>
  session.rows<ProofItem>(sql`
    SELECT 'settlement_day' AS type, settlement_day::text AS id, sum(amount_cents) AS amount_cents,
      format('The %s activity of %s waits for its close.', stream, settlement_day) AS description
    FROM ${totalsBetween(first, last)} totals GROUP BY settlement_day, stream ORDER BY settlement_day, stream`);

async function unequalTransfers(session: Session, through: IsoDate): Promise<ProofItem[]> {
  type Row = { id: string; name: string; statedCents: Cents; source: string; foundCents: Cents };
  const rows = await session.rows<Row>(sql`
    WITH lines AS (
      SELECT transfer_id AS id, sum(l.amount_cents) AS lines_cents, coalesce(sum(d.cents), 0) AS days_cents
      FROM transfer_lines l LEFT JOIN (
        SELECT transfer_line_id AS id, sum(amount_cents) AS cents FROM day_totals GROUP BY 1) d USING (id)
      GROUP BY 1)
    SELECT DISTINCT ON (t.id) t.id, format('The %s transfer expected on %s', stream, expected_on) AS name,
      bank_amount_cents AS stated_cents, source, found_cents
    FROM transfers t LEFT JOIN lines USING (id), LATERAL (VALUES
      ('its days less its fee', coalesce(days_cents, 0) - transfer_fee_cents),
      ('its lines', coalesce(lines_cents, 0))) f (source, found_cents)
    WHERE closed_through <= ${through} AND found_cents <> bank_amount_cents ORDER BY t.id, source`);
  return rows.map(({ id, name, statedCents, source, foundCents }) => ({
    type: 'transfer',
    id,
    description: `${name} is ${formatDollars(statedCents)}, but ${source} come to ${formatDollars(foundCents)}.`,
    amountCents: foundCents - statedCents,
  }));
}

async function carriedNets(session: Session, through: IsoDate) {
  const nets = await session.rows<{ stream: string; statedCents: Cents; foundCents: Cents }>(sql`
    SELECT stream, coalesce(stated_cents, 0) AS stated_cents, coalesce(found_cents, 0) AS found_cents
    FROM (
      SELECT DISTINCT ON (stream) stream, CASE WHEN transfer_id IS NULL THEN net_cents END AS stated_cents
      FROM stream_closes WHERE through <= ${through} ORDER BY stream, through DESC
    ) stated FULL JOIN (
      SELECT d.stream, sum(d.amount_cents) AS found_cents FROM day_totals d
      LEFT JOIN transfer_lines l ON l.id = d.transfer_line_id LEFT JOIN transfers t ON t.id = l.transfer_id
      WHERE settlement_day <= ${through} AND coalesce(t.closed_through > ${through}, true) GROUP BY 1
    ) found USING (stream) ORDER BY stream`);
  const item = (id: string, description: string, amountCents: Cents) => ({
    type: 'carried_net',
    id,
    description,
    amountCents,
  });
  return {
    inTransit: nets
      .filter(({ statedCents }) => statedCents !== 0)
      .map(({ stream, statedCents }) =>
        item(stream, `The ${stream} net is carried until it reaches the minimum.`, statedCents),
      ),
    unequal: nets
      .filter(({ statedCents, foundCents }) => statedCents !== foundCents)
      .map(({ stream, statedCents, foundCents }) => {
        const found = `the days in no transfer come to ${formatDollars(foundCents)}`;
        return item(
          stream,
          `The ${stream} stream carries ${formatDollars(statedCents)}, but ${found}.`,
          foundCents - statedCents,
        );
      }),
  };
}
