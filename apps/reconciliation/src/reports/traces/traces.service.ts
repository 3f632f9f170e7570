import { type Actor, confinedTo } from '@fisc/access';
import { Calendars } from '@fisc/calendar';
import { documentStepsSchema, MOST_LINE_IDS, storiesSchema, type Story, type TraceStep } from '@fisc/contracts';
import { Database, sql } from '@fisc/database';
import { Peers } from '@fisc/http';
import { Injectable } from '@nestjs/common';
import { achSteps, depositSteps } from './bank-steps';
import { timelineOf } from './timeline';
import type { Trace } from './traces.schemas';
import { warrantSteps } from './warrant-steps';

type StepRow = Omit<TraceStep, 'at'> & { time: Date | null; day: string | null };

/** Joins each service's part of a story. Those services decide what the actor may see; this follows only their ids. */
@Injectable()
export class TracesService {
  constructor(
    private readonly database: Database,
    private readonly peers: Peers,
    private readonly calendars: Calendars,
  ) {}

  async find(actor: Actor, q: string): Promise<Trace[]> {
    const query = new URLSearchParams({ q }).toString();
    const answers = await Promise.all(
      (['settlement', 'disbursement'] as const).map((service) =>
        this.peers.get(service, `/v1/ops/${service}/stories?${query}`, storiesSchema, actor),
      ),
    );
    const traces: Trace[] = [];
    for (const story of answers.flatMap(({ stories }) => stories)) {
      const [atBank, inSaas] = await Promise.all([this.atBank(actor, story), this.inSaas(actor, story)]);
      const { type, id, title, status, amountCents } = story;
      const steps = timelineOf([...story.steps, ...atBank, ...inSaas], this.calendars.zone);
      traces.push({ type, id, title, status, amountCents, steps });
    }
    return traces;
  }

  private async atBank(actor: Actor, { transferIds, disbursementIds }: Story): Promise<TraceStep[]> {
    const seesAll = confinedTo(actor) === undefined;
    const rows = await this.database.rows<StepRow>(sql`
      SELECT * FROM (
        (${warrantSteps(disbursementIds)}) UNION ALL ${achSteps(disbursementIds, seesAll)}
        UNION ALL ${depositSteps(transferIds, seesAll)}) steps (time, day, stage, type, id, description, amount_cents)
      ORDER BY stage, id`);
    return rows.map(({ time, day, type, id, description, amountCents }) => {
      return { at: time?.toISOString() ?? day ?? '', type, id, description, amountCents };
    });
  }

  private async inSaas(actor: Actor, { transferLineIds }: Story): Promise<TraceStep[]> {
    // A document or file that holds lines of two requests comes twice.
    const steps = new Map<string, TraceStep>();
    for (let start = 0; start < transferLineIds.length; start += MOST_LINE_IDS) {
      const path = `/v1/ops/spi/steps?transferLineIds=${transferLineIds.slice(start, start + MOST_LINE_IDS).join()}`;
      const answer = await this.peers.get('spi', path, documentStepsSchema, actor);
      for (const step of answer.steps) steps.set(`${step.id} ${step.description}`, step);
    }
    return [...steps.values()];
  }
}
