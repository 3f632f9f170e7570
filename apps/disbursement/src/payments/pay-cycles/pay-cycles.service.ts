import { Database, findPage, newId, type Page } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../../payments-lock';
import { FileBuilder } from '../ach-files/file-builder';
import { issueReadyReplacements } from '../warrants/reissues';
import { CycleBooks } from './cycle-books';
import { Issuer } from './issuer';
import { PayCycle } from './pay-cycle.entity';
import type { PayCycleQuery } from './pay-cycles.schemas';
import { planCycle } from './planner';

@Injectable()
export class PayCyclesService {
  private readonly followers: ((tx: Tx) => Promise<void>)[] = [];

  constructor(
    private readonly database: Database,
    private readonly builder: FileBuilder,
    private readonly settings: Settings,
  ) {}

  /** For an area above that must look at what each cycle has left, in the cycle's own transaction. */
  afterEach(follow: (tx: Tx) => Promise<void>): void {
    this.followers.push(follow);
  }

  list(query: PayCycleQuery): Promise<Page<PayCycle>> {
    return findPage(this.database, PayCycle, query, { ranOn: query.ranOn });
  }

  /** One transaction from the claims to the stored file: a cycle that fails has paid nobody. */
  @DailyJob('pay-cycle', { at: ({ disbursement }) => disbursement.payCycleAt, on: 'banking' })
  async run(tx: Tx): Promise<PayCycle & { achFileIds: string[] }> {
    await lockPayments(tx);
    await issueReadyReplacements(tx);
    const id = newId();
    const books = new CycleBooks(tx);
    const issuer = new Issuer(tx, id, books, this.settings.disbursement);
    for await (const plans of planCycle(tx, tx.today, this.settings)) await issuer.issue(plans);
    const achFileIds = await this.builder.buildAll(tx, { afterChunk: () => books.bookNext() });
    await issuer.finish();
    for (const follow of this.followers) await follow(tx);
    const cycle = {
      id,
      ranOn: tx.today,
      ...issuer.totals,
      waitingCount: issuer.waiting.size,
      createdAt: tx.now,
      createdBy: tx.actor.name,
    };
    return { ...(await tx.insert(PayCycle, cycle, 'run')), achFileIds };
  }
}
