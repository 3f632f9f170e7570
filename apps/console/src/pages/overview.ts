import { byStatus, queue, type Register, type Screen } from './page';

const EVERYONE = ['/v1/auth/session'];

export const today: Screen = { path: '/', screen: 'today', title: 'Today', about: '', reads: EVERYONE };

export const search: Screen = {
  path: '/search',
  screen: 'trace',
  title: 'Search',
  about: 'A confirmation, claim, warrant or trace number leads to its whole story.',
  reads: ['/v1/traces', '/v1/payees'],
};

export const reports: Screen = {
  path: '/reports',
  screen: 'reports',
  title: 'Reports',
  about: 'Each can be read here, printed, or downloaded for a spreadsheet.',
  reads: ['/v1/trial-balance', '/v1/disbursement-reports/transmittal'],
};

export const approvals: Register = {
  path: '/approvals',
  route: '/v1/ops/{service}/approvals',
  services: 'together',
  title: 'Approvals',
  about: 'What others have asked for, and you can decide now. Open one to approve it or turn it down.',
  noun: 'approval',
  name: '{description}',
  isTable: true,
  columns: ['description:What', 'subjectType:Kind', 'agency', 'approval.askedBy', 'approval.askedAt', 'amountCents'],
  empty: 'Nothing is waiting for you',
};

export const alerts: Register = {
  path: '/alerts',
  title: 'Alerts',
  about: 'What needs a person, and notices to agencies. An alert closes by itself when its cause has gone.',
  noun: 'alert',
  name: 'Alert',
  types: ['alert'],
  columns: ['raisedAt', 'severity', 'message', 'agency', 'status', 'subjectId:About'],
  views: [
    queue('Open', { status: 'open' }, 'Alerts and notices', 'acknowledge'),
    ...byStatus({ acknowledged: 'Acknowledged', closed: 'Closed' }),
  ],
  present: ({ message, code, ...row }) => ({ message, kind: code, ...row }),
  without: ['subjectType'],
  filters: ['q', 'severity', 'agency', 'from', 'to'],
  actions: {
    acknowledge: {
      label: 'Acknowledge',
      says: 'Says that you have seen it. It does not mend the cause.',
      rank: 'bulk',
    },
    resend: { label: 'Send again' },
  },
  related: [{ title: 'E-mails and webhooks', step: 'deliveries' }],
};
