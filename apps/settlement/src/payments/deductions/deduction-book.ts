import { type Actor, agenciesToList, requireVisible } from '@fisc/access';
import { fiscalYearOf } from '@fisc/calendar';
import { Database, insertRows, newId, selectPage, sql } from '@fisc/database';
import { sumCents } from '@fisc/money';
import { notFound } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { referenceReused } from '../../references';
import { allocationOf, counted, type Share, sharesOf } from '../../tables';
import { holdOpenDays } from '../payments/open-days';
import type { Payment } from '../payments/payment.entity';
import { Deduction, type DeductionKind } from './deduction.entity';
import type { DeductionsQuery } from './deductions.schemas';

export type Identity = Pick<Deduction, 'kind' | 'reference' | 'scope' | 'fingerprint'>;

type Details = Pick<Deduction, 'stream' | 'statedDay'> &
  Partial<Pick<Deduction, 'excessCents' | 'lines' | 'reason'>> & { payment?: Payment; shares: Share[] };

const nounOf = (kind: DeductionKind) => kind.replace('_', ' ');

/** Keeps a refund, chargeback, processing fee or void, in an open day. */
export async function recordDeduction(
  tx: Tx,
  identity: Identity,
  { payment, shares, ...details }: Details,
): Promise<Deduction> {
  const { blocks, shareCents } = counted(shares);
  const after: Deduction = {
    id: newId(),
    ...identity,
    paymentId: payment?.id ?? null,
    division: payment?.division ?? null,
    agency: payment?.agency ?? null,
    stream: details.stream,
    statedDay: details.statedDay,
    settlementDay: (await holdOpenDays(tx)).join(details.statedDay),
    amountCents: sumCents(shareCents),
    excessCents: details.excessCents ?? 0,
    lines: details.lines ?? [],
    blocks,
    shareCents,
    reason: details.reason ?? null,
    createdBy: tx.actor.name,
    createdAt: tx.now,
  };
  await tx.execute(insertRows('deductions', [after]));
  tx.audit({ action: 'create', subjectType: after.kind, subjectId: after.id, after, reason: after.reason });
  return after;
}

@Injectable()
export class DeductionBook {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  async list(kind: DeductionKind, actor: Actor, query: DeductionsQuery) {
    const { reference, stream, from, to, paymentId, division, flagged } = query;
    const agencies = agenciesToList(actor, query.agency);
    const page = await selectPage<Deduction>(this.database, query, {
      select: sql`SELECT * FROM deductions`,
      where: [
        sql`kind = ${kind}`,
        agencies && sql`agency = ANY(${agencies})`,
        reference && sql`reference = ${reference}`,
        stream && sql`stream = ${stream}`,
        from && sql`settlement_day >= ${from}`,
        to && sql`settlement_day <= ${to}`,
        paymentId && sql`payment_id = ${paymentId}`,
        division && sql`division = ${division}`,
        flagged !== undefined && sql`(excess_cents > 0) = ${flagged}`,
      ],
    });
    return { ...page, data: page.data.map((deduction) => this.viewOf(deduction)) };
  }

  async get(kind: DeductionKind, actor: Actor, id: string) {
    const found = await this.database.manager.findOneBy(Deduction, { id, kind });
    if (!found) throw notFound(nounOf(kind), id);
    requireVisible(actor, nounOf(kind), { id, agency: found.agency ?? '' });
    return this.viewOf(found);
  }

  /** The first answer, if this is a repeat. */
  async repeated(tx: Tx, { fingerprint, ...key }: Identity): Promise<Answer | undefined> {
    const first = await tx.manager.findOneBy(Deduction, key);
    if (first && first.fingerprint !== fingerprint) throw referenceReused(nounOf(key.kind), first);
    return first ? new Answer(200, this.viewOf(first)) : undefined;
  }

  viewOf(deduction: Deduction) {
    return {
      ...deduction,
      fiscalYear: fiscalYearOf(deduction.settlementDay, this.settings.calendar.fiscalYearFirstMonth),
      flagged: deduction.excessCents > 0,
      allocations: sharesOf(deduction).map(allocationOf),
    };
  }
}
