import { type Area, byStatus, queue, type Register, type Screen } from './page';

const users: Register = {
  path: '/users',
  title: 'Users',
  about:
    'Staff and programs, with their roles. Those who come through the sign-in provider get their roles from its groups.',
  noun: 'user',
  name: '{name}',
  types: ['user'],
  isTable: true,
  columns: ['name', 'displayName', 'roles', 'agencies', 'managedBy', 'status', 'createdAt'],
  views: byStatus({ active: 'Active', disabled: 'Disabled' }),
  filters: ['q', 'role', 'agency'],
  tools: { '': { label: 'Add a user', says: 'An agency user needs its agencies: their codes, with commas between.' } },
  actions: {
    key: {
      label: 'Make a key',
      route: '/v1/keys',
      given: { user: '{name}' },
      showsAnswer: true,
      says: 'The key is shown once. Copy it before you close this.',
    },
    change: { label: 'Change roles', start: ({ displayName, roles, agencies }) => ({ displayName, roles, agencies }) },
    disable: {
      label: 'Disable',
      says: "The user's keys and sessions stop working at once.",
      isDestructive: true,
    },
    enable: { label: 'Enable' },
  },
  related: [{ title: 'API keys', page: '/keys', query: { user: '{name}' } }],
};

const keys: Register = {
  path: '/keys',
  title: 'API keys',
  about: 'Two keys of one user are one person under the second-person rule.',
  noun: 'key',
  name: 'Key {prefix} of {user}',
  types: ['api_key'],
  columns: ['prefix:Starts with', 'user', 'label', 'status', 'createdBy:Made by', 'createdAt:Made', 'expiresAt'],
  views: [
    queue('To approve', { status: 'pending' }, 'API keys to approve', 'approve'),
    ...byStatus({ active: 'Active', expired: 'Expired', revoked: 'Revoked' }),
  ],
  filters: ['user'],
  tools: {
    '': { label: 'Make a key', says: 'The key is shown once. Copy it before you close this.', showsAnswer: true },
  },
  actions: {
    approve: { label: 'Approve', rank: 'next' },
    expire: { label: 'Set the expiry' },
    revoke: { label: 'Revoke', isDestructive: true },
  },
};

const jobs: Register = {
  path: '/jobs',
  route: '/v1/ops/{service}/jobs',
  services: 'together',
  title: 'Jobs',
  about: 'Each runs once at its time. One that was missed while Fisc was down runs when it starts.',
  noun: 'job',
  name: '{name}',
  key: 'name',
  columns: ['name', 'service', 'schedule', 'nextRunAt', 'lastRunAt', 'failures', 'lastError'],
  actions: { run: { label: 'Run now' } },
};

const parkedEvents: Register = {
  path: '/parked-events',
  route: '/v1/ops/{service}/parked-events',
  services: 'together',
  title: 'Parked events',
  about: 'Messages between services that kept failing. Later ones about the same thing wait behind them.',
  noun: 'event',
  name: 'Event {type}',
  columns: ['type', 'service', 'parkedAt', 'error'],
  views: [queue('Parked', {}, 'Parked events to replay', 'replay')],
  actions: {
    replay: { label: 'Replay', says: 'An event that fails again stays parked.', rank: 'bulk' },
    discard: {
      label: 'Discard',
      says: 'What the event says is never acted on. Those behind it go ahead.',
      isDestructive: true,
    },
  },
};

const waitingFiles: Register = {
  path: '/waiting-files',
  route: '/v1/ops/{service}/waiting-files',
  services: 'together',
  title: 'Waiting files',
  about: 'Files that have not left. After a restore, deliveries are paused until each file is accounted for.',
  noun: 'file',
  name: '{name}',
  columns: ['name', 'service', 'kind', 'destination', 'status', 'createdAt', 'cleared'],
  actions: {
    clear: { label: 'Let it leave' },
    'already-received': { label: 'Already received' },
  },
};

const deliveries: Screen = {
  path: '/deliveries',
  screen: 'deliveries',
  title: 'Deliveries',
  about: 'After a restore, no file leaves by itself, since the receiver may already have it.',
  reads: ['/v1/ops/{service}/delivery-pause'],
  writes: ['/v1/ops/{service}/delivery-pause/resume'],
};

export const auditLog: Register = {
  path: '/audit',
  route: '/v1/ops/{service}/audit',
  services: 'apart',
  title: 'Audit log',
  about: 'Who did what, when and why, with the record before and after. Entries are chained and never change.',
  noun: 'log entry',
  name: 'Log entry {position}',
  columns: ['at', 'actor:Who', 'action', 'subjectType:Record', 'subjectId:Subject', 'reason:Why'],
  filters: ['q', 'actor:Who', 'action', 'from', 'to'],
};

const sandboxBank: Screen = {
  path: '/sandbox',
  screen: 'sandbox',
  title: 'Stand-in bank',
  about:
    'Make the bank do what a real one does on a bad day. It shows in its next files, so move the clock afterwards.',
  reads: [],
  writes: ['returns', 'corrections', 'warrants', 'charges', 'interest'].map((step) => `/v1/sandbox/bank/${step}`),
};

export const administration: Area = {
  title: 'Administration',
  desks: [
    { title: 'Users and keys', pages: [users, keys] },
    { title: 'Operations', pages: [jobs, parkedEvents, waitingFiles, deliveries] },
    { title: 'Audit log', pages: [auditLog] },
    { title: 'Stand-in bank', pages: [sandboxBank] },
  ],
};
