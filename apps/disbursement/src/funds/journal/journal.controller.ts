import type { Actor } from '@fisc/access';
import { CurrentActor, pageOf, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { AGENCY_READERS } from '../../roles';
import { JournalViews } from './journal-views';
import {
  journalEntrySchema,
  journalQuery,
  type JournalQuery,
  trialBalanceQuery,
  type TrialBalanceQuery,
  trialBalanceSchema,
} from './journal.schemas';

@Controller('v1')
export class JournalController {
  constructor(private readonly views: JournalViews) {}

  @Reads('journal-entries', {
    summary: 'List journal entries',
    roles: AGENCY_READERS,
    query: journalQuery,
    returns: pageOf(journalEntrySchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: JournalQuery) {
    return this.views.list(actor, query);
  }

  @Reads('trial-balance', {
    summary: 'The trial balance by fund, on a date',
    roles: AGENCY_READERS,
    query: trialBalanceQuery,
    returns: trialBalanceSchema,
    report: true,
  })
  trialBalance(@CurrentActor() actor: Actor, @Query() query: TrialBalanceQuery) {
    return this.views.trialBalance(actor, query);
  }
}
