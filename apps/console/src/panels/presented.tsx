import type { Row } from '../api/row';
import { Card } from '../ui/layout';
import { Table } from '../ui/table';

/** The warrant as it was issued, above the item as it reached the bank. */
export function Presented({ row }: { row: Row }) {
  const { amountCents, issuedAmountCents } = row;
  const wasIssued = typeof amountCents === 'number' && typeof issuedAmountCents === 'number';
  const rows = [
    {
      item: wasIssued ? 'As issued' : 'Never issued',
      payee: row.issuedPayeeName,
      date: row.issuedOn,
      amountCents: issuedAmountCents,
    },
    { item: 'As presented', payee: row.payeeName, date: row.presentedOn, amountCents },
    ...(wasIssued && amountCents !== issuedAmountCents
      ? [{ item: 'Difference', amountCents: amountCents - issuedAmountCents }]
      : []),
  ];
  return (
    <Card title="Issued and presented">
      <Table label="Issued and presented" rows={rows} columns={['item', 'payee', 'date', 'amountCents']} />
    </Card>
  );
}
