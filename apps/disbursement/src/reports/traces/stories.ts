import type { Actor } from '@fisc/access';
import { Calendars } from '@fisc/calendar';
import type { Story, TraceStep } from '@fisc/contracts';
import { allOf, Database, sql, type Sql } from '@fisc/database';
import { field } from '@fisc/http';
import { Injectable } from '@nestjs/common';
import { type Claim, claimsNumbered, describeWaiting } from '../../claims';
import { type Disbursement, paymentsNumbered, titleOf } from '../../payments';
import { agencyFilter } from '../../roles';
import { claimSteps, paymentSteps } from './steps';

const MOST_STORIES = 20;
/** A payment can combine thousands of claims, and a trace is read by a person. */
const MOST_RELATED = 100;

type StepRow = Omit<TraceStep, 'at'> & { time: Date | null; day: string | null };

/** This service's part of a trace. The bank's side of it is reconciliation's. */
@Injectable()
export class Stories {
  constructor(
    private readonly database: Database,
    private readonly calendars: Calendars,
  ) {}

  async find(actor: Actor, q: string): Promise<{ stories: Story[] }> {
    const id = field.id.safeParse(q).data;
    const matching = (numbered: Sql) =>
      sql`${allOf([id ? sql`id = ${id}` : sql`id = ANY(${numbered})`, agencyFilter('agency', actor)])} ORDER BY id DESC LIMIT ${MOST_STORIES}`;
    const stories: Story[] = [];
    for (const claim of await this.database.rows<Claim>(
      sql`SELECT * FROM claims WHERE ${matching(claimsNumbered(q))}`,
    )) {
      stories.push(await this.ofClaim(claim));
    }
    for (const payment of await this.database.rows<Disbursement>(
      sql`SELECT * FROM disbursements WHERE ${matching(paymentsNumbered(q))}`,
    )) {
      stories.push(await this.ofPayment(payment));
    }
    return { stories };
  }

  private async ofClaim({ id, agency, documentNumber, status, totalCents, waitingFor }: Claim): Promise<Story> {
    const disbursementIds = await this.database.column<string>(sql`
      SELECT DISTINCT disbursement_id FROM disbursement_lines WHERE claim_id = ${id} ORDER BY 1 LIMIT ${MOST_RELATED}`);
    const story = await this.tell([id], disbursementIds);
    const at = story.steps.at(-1)?.at;
    if (waitingFor && at)
      story.steps.push({ at, type: 'claim', id, description: describeWaiting(waitingFor).message, amountCents: null });
    return {
      type: 'claim',
      id,
      title: `Claim ${documentNumber} of agency ${agency}`,
      status,
      amountCents: totalCents,
      ...story,
    };
  }

  /** With all that it replaces, and all that replaced it. */
  private async ofPayment(payment: Disbursement): Promise<Story> {
    const { id, status, amountCents, payeeName } = payment;
    const disbursementIds = await this.database.column<string>(sql`
      WITH RECURSIVE earlier AS (
        SELECT id, reissue_of FROM disbursements WHERE id = ${id}
        UNION SELECT d.id, d.reissue_of FROM earlier e JOIN disbursements d ON d.id = e.reissue_of),
      later AS (SELECT ${id}::uuid id UNION SELECT d.id FROM later l JOIN disbursements d ON d.reissue_of = l.id)
      SELECT id FROM earlier UNION SELECT id FROM later ORDER BY id`);
    const claimIds = await this.database.column<string>(sql`
      SELECT DISTINCT claim_id FROM disbursement_lines WHERE disbursement_id = ${id} AND claim_id IS NOT NULL ORDER BY 1 LIMIT ${MOST_RELATED}`);
    return {
      type: 'disbursement',
      id,
      title: `${titleOf(payment)} to ${payeeName}`,
      status,
      amountCents,
      ...(await this.tell(claimIds, disbursementIds)),
    };
  }

  private async tell(claimIds: string[], disbursementIds: string[]) {
    const { zone } = this.calendars;
    const rows = await this.database.rows<StepRow>(sql`
      SELECT * FROM (${claimSteps(claimIds)} UNION ALL ${paymentSteps(disbursementIds)}) steps (time, day, stage, type, id, description, amount_cents)
      ORDER BY coalesce(day, (time AT TIME ZONE ${zone.name})::date), time NULLS LAST, stage, id`);
    const steps = rows.map(({ time, day, type, id, description, amountCents }) => ({
      at: time ? zone.format(time) : (day ?? ''),
      type,
      id,
      description,
      amountCents,
    }));
    return { steps, transferIds: [], transferLineIds: [], disbursementIds };
  }
}
