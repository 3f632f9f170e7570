import type { Actor } from '@fisc/access';
import { Calendars, Clock, type IsoDate } from '@fisc/calendar';
import { type Handover, type ProofCheck, proofPartSchema } from '@fisc/contracts';
import { Database, type Page, selectPage, sql } from '@fisc/database';
import { Peers } from '@fisc/http';
import { sumBy } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import { runCheck } from '@fisc/proof';
import { Injectable } from '@nestjs/common';
import { readBooks } from '../books';
import { WarrantProof } from '../positive-pay';
import { Accounts } from '../statements/accounts';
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
    const checks = [...parts.flatMap((part) => part.checks), ...(await this.ownChecks(date, today, handovers))];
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

  private ownChecks(date: IsoDate, today: IsoDate, handovers: Handover[]): Promise<ProofCheck[]> {
    const day = {
      date,
      today,
      todayStart: this.calendars.zone.at(today, '00:00'),
      lastDayDue: this.accounts.lastDayDue(),
      expected: this.accounts.expectedItems(),
    };
    return readBooks(this.database, async (session) => {
      const checks: ProofCheck[] = [];
      for (const checkOf of BANK_CHECKS) checks.push(await runCheck(session, checkOf(day)));
      checks.push(await this.warrants.check(date, session));
      checks.push(await runCheck(session, servicesAgree(handovers, day)));
      return checks;
    });
  }
}
