export interface ImportKind {
  /** The route that takes the file's bytes, honours `dryRun`, and answers as `runImport` does. */
  path: string;
  summary: string;
  /** Whose key is taken from a sandbox. */
  user: string;
  /** Its options besides the dry run, as the route's query names them. */
  takes?: ('carriedOver' | 'controlTotalCents')[];
  /** What is left to do after a real import, from its answer. */
  nextStep?: (answer: Record<string, unknown>) => string | undefined;
}

const ifAnyIsNew = (step: string) => (answer: Record<string, unknown>) =>
  (answer.counts as { create: number }).create > 0 ? step : undefined;

export const IMPORT_KINDS: Record<string, ImportKind> = {
  payees: {
    path: '/v1/payees/import',
    summary: 'vendors, employees and child support payees, with their accounts',
    user: 'banking',
    takes: ['carriedOver'],
    nextStep: ifAnyIsNew(
      'A second person approves the accounts that are due, in the console or with POST /v1/payees/approve',
    ),
  },
  claims: {
    path: '/v1/claims/import',
    summary: 'claims, a row for each line',
    user: 'bfc',
    takes: ['controlTotalCents'],
    nextStep: ifAnyIsNew('A second person must release the claims, in the console or with POST /v1/claims/release'),
  },
  'fund-balances': {
    path: '/v1/fund-balances/import',
    summary: 'the cash that each fund can spend',
    user: 'bfc',
    takes: ['controlTotalCents'],
  },
  warrants: {
    path: '/v1/warrant-imports',
    summary: "an older system's outstanding warrants",
    user: 'bfc',
    takes: ['controlTotalCents'],
    nextStep: ({ importId }) =>
      typeof importId === 'string'
        ? `A second person must approve the warrants, in the console or with POST /v1/warrant-imports/${importId}/approve`
        : undefined,
  },
  'portal-mapping': {
    path: '/v1/portal-mapping',
    summary: 'divisions, charges, fund distributions and fee schedules',
    user: 'bfc',
    nextStep: ({ importId }) =>
      typeof importId === 'string'
        ? `A second person must approve the rows, in the console or with POST /v1/table-changes/approve {"importId":"${importId}"}`
        : undefined,
  },
  payroll: {
    path: '/v1/payroll-runs/import',
    summary: 'a payroll run, with its pay date and control total',
    user: 'agency',
    takes: ['controlTotalCents'],
    nextStep: ({ runId }) =>
      `A draft is paid only once a second person has made it final: POST /v1/payroll-runs/${String(runId)}/finalize`,
  },
  payments: {
    path: '/v1/payment-files',
    summary: "the portal's payment export, with its control count and total",
    user: 'portal',
    nextStep: ({ unallocated }) =>
      unallocated
        ? `Payments kept as unallocated: ${Number(unallocated)}. See GET /v1/payments?status=unallocated`
        : undefined,
  },
};
