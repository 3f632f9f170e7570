export interface ImportKind {
  /** The route that takes the file's bytes, honours `dryRun`, and answers as `runImport` does. */
  path: string;
  summary: string;
  /** Whose key is taken from a sandbox. */
  user: string;
  /** What is left to do after a real import, from its answer. */
  nextStep?: (answer: Record<string, unknown>) => string | undefined;
}

export const IMPORT_KINDS: Record<string, ImportKind> = {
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
