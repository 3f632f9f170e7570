import { Report, sheetTable } from '@fisc/http';
import { totalOf } from '../../bank';
import { type AccountReconciliation, type BankReconciliation, OUTSTANDING_KINDS } from './monthly.schemas';

const OUTSTANDING_NAMES = {
  transfer: 'Transfers in transit',
  ach_file: 'ACH files not yet settled',
  ach_return: 'Returns in transit',
  warrant: 'Outstanding warrants',
};

const line = (description: string, amountCents: number) => ({ description, amountCents });

const summaryOf = (account: AccountReconciliation) => [
  line(`Bank balance on ${account.statementDay}`, account.bankBalanceCents),
  ...OUTSTANDING_KINDS.map((kind) =>
    line(OUTSTANDING_NAMES[kind], totalOf(account.outstanding.filter((item) => item.kind === kind))),
  ),
  line('Adjusted bank balance', account.adjustedBankBalanceCents),
  line('Opening book balance', account.openingBookBalanceCents),
  ...account.activity,
  line('Book balance', account.bookBalanceCents),
  line('At the bank, and not in the books', account.unbookedCents),
  line('Adjusted book balance', account.adjustedBookBalanceCents),
  line('Difference', account.differenceCents),
];

const itemTable = (heading: string, rows: { day: string; description: string; amountCents: number }[]) =>
  sheetTable({
    heading,
    rows,
    columns: [
      { header: 'Date', key: 'day' },
      { header: 'Item', key: 'description' },
      { header: 'Amount', key: 'amountCents', kind: 'cents', total: true },
    ],
  });

export const monthlyReport = (reconciliation: BankReconciliation) =>
  new Report(`bank-reconciliation-${reconciliation.month}`, reconciliation, ({ month, through, accounts }) => ({
    title: `Bank reconciliation of ${month}`,
    subtitles: [`Through ${through}`],
    paragraphs: accounts.length === 0 ? ['No final statement has come for this month or any before it.'] : [],
    tables: accounts.flatMap((account) => [
      sheetTable({
        heading: `Account ${account.maskedAccount}: ${account.isReconciled ? 'reconciled' : 'not reconciled'}`,
        rows: summaryOf(account),
        columns: [
          { header: 'Line', key: 'description' },
          { header: 'Amount', key: 'amountCents', kind: 'cents' },
        ],
      }),
      itemTable(`Outstanding on ${account.maskedAccount}`, account.outstanding),
      itemTable(`At the bank on ${account.maskedAccount}, and not in the books`, account.unbooked),
    ]),
    signatures: ['Prepared by', 'Reviewed by'],
  }));
