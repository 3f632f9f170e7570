import type { ProofCheck } from '@fisc/contracts';
import { Report, sheetTable } from '@fisc/http';
import { formatDollars } from '@fisc/money';
import type { Proof } from './proofs.schemas';

const itemTable = (heading: string, checks: ProofCheck[], side: 'items' | 'inTransit') =>
  sheetTable({
    heading,
    rows: checks.flatMap((check) => check[side].map((item) => ({ name: check.name, ...item }))),
    columns: [
      { header: 'Check', key: 'name' },
      { header: 'Item', key: 'description' },
      { header: 'Id', key: 'id' },
      { header: 'Amount', key: 'amountCents', kind: 'cents' },
    ],
  });

export const proofReport = (proof: Proof) =>
  new Report(`proof-${proof.date}`, proof, ({ date, balanced, differenceCents, checks }) => ({
    title: `Daily proof of ${date}`,
    subtitles: [balanced ? 'Balanced' : `Out by ${formatDollars(differenceCents)}`],
    tables: [
      sheetTable({
        heading: 'Checks',
        rows: checks,
        columns: [
          { header: 'Check', key: 'name' },
          { header: 'What it proves', key: 'description' },
          { header: 'Difference', key: 'differenceCents', kind: 'cents', total: true },
        ],
      }),
      itemTable('Differences', checks, 'items'),
      itemTable('In transit', checks, 'inTransit'),
    ],
    signatures: ['Reviewed by'],
  }));
