import type { Actor } from '@fisc/access';
import { Calendars, Clock, type IsoDate } from '@fisc/calendar';
import { type Handover, type ProofPart, proofPartSchema } from '@fisc/contracts';
import { Database, type Page, selectPage, sql } from '@fisc/database';
import { Peers } from '@fisc/http';
import { sumBy } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import { prove } from '@fisc/proof';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../../bank';
import { joinWholeTables } from '../../books';
import { WarrantProof } from '../../positive-pay';
import { BANK_CHECKS } from './bank-checks';
import { servicesAgree } from './handovers';
import type { Proof, ProofRun, RunsQuery } from './proofs.schemas';

export const PROVING_PEERS = ['settlement', 'spi', 'disbursement'] as const;

/** Proves everything up to the end of a day, from the detail rows of each service, as they stand now. */
@Injectable()
export class ProofsService {
  constructor(
    private readonly database: Database,
    private readonly peers: Peers,
    private readonly accounts: Accounts,
    private readonly warrants: WarrantProof,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  async prove(actor: Actor, date: IsoDate): Promise<Proof> {
    const today = this.calendars.zone.dateOf(this.clock.now());
    if (date > today) throw againstRule('date_in_future', `date: ${date} has not begun. Today is ${today}.`);
    const parts = await Promise.all(
      PROVING_PEERS.map((service) =>
        this.peers.get(service, `/v1/ops/${service}/proof?date=${date}`, proofPartSchema, actor),
      ),
    );
    const handovers = parts.flatMap((part) => part.handovers ?? []);
    const checks = [...parts, await this.ownPart(date, today, handovers)].flatMap((part) => part.checks);
    const differenceCents = sumBy(checks, (check) => check.differenceCents);
    return { date, balanced: differenceCents === 0, differenceCents, checks };
  }

  listRuns(query: RunsQuery): Promise<Page<ProofRun>> {
    const { balanced, from, to } = query;
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM proof_runs`,
      where: [
        balanced !== undefined && sql`balanced = ${balanced}`,
        from && sql`date >= ${from}`,
        to && sql`date <= ${to}`,
      ],
    });
  }

  private ownPart(date: IsoDate, today: IsoDate, handovers: Handover[]): Promise<ProofPart> {
    const day = {
      date,
      today,
      todayStart: this.calendars.zone.at(today, '00:00'),
      lastDayDue: this.accounts.lastDayDue(),
      expected: this.accounts.expectedItems(),
    };
    return prove(this.database, async (session) => {
      await joinWholeTables(session);
      const atBank = BANK_CHECKS.map((checkOf) => checkOf(day));
      return { checks: [...atBank, this.warrants.check(date), servicesAgree(handovers, day)] };
    });
  }
}
