import type { ComponentType } from 'react';
import type { Screen, ScreenName } from '../pages/page';
import { DailyProof } from './daily-proof';
import { Deliveries } from './deliveries';
import { Deposits } from './deposits';
import { LinePayments } from './line-payments';
import { MatchByHand } from './match-by-hand';
import { PayCycle } from './pay-cycle';
import { Reports } from './reports';
import { SandboxBank } from './sandbox-bank';
import { Search } from './search';
import { Today } from './today/today';
import { UnmatchedLines } from './unmatched-lines';

export const SCREENS: Record<ScreenName, ComponentType<{ page: Screen }>> = {
  deliveries: Deliveries,
  deposits: Deposits,
  'line-payments': LinePayments,
  'match-by-hand': MatchByHand,
  'pay-cycle': PayCycle,
  proof: DailyProof,
  reports: Reports,
  sandbox: SandboxBank,
  today: Today,
  trace: Search,
  'unmatched-lines': UnmatchedLines,
};
