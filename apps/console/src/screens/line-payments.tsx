import { useParams } from 'react-router';
import { get, type Page } from '../api/client';
import { addressOf } from '../api/row';
import type { Screen } from '../pages/page';
import { ShowMore } from '../registers/register-table';
import { usePages } from '../registers/rows';
import { Heading } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';

const COLUMNS = ['type', 'confirmationNumber:Confirmation', 'reference', 'division', 'settlementDay', 'amountCents'];

function Payments({ address }: { address: string }) {
  const list = usePages([address], (cursor) => get<Page>(address, { cursor }));
  const totals = { label: list.hasNextPage ? 'Total so far' : 'Total', paths: ['amountCents'] };
  return (
    <>
      <Loaded query={list}>
        {(rows) =>
          rows.length > 0 ? (
            <Table label="Payments" rows={rows} columns={COLUMNS} totals={totals} />
          ) : (
            <Empty title="No payment is behind this line" />
          )
        }
      </Loaded>
      <ShowMore list={list} />
    </>
  );
}

export function LinePayments({ page }: { page: Screen }) {
  const { key: id } = useParams();
  return (
    <>
      <Heading title={page.title} about={page.about} />
      <div className="card">
        {id ? (
          <Payments address={addressOf('/v1/transfer-lines/{id}/payments', { id })} />
        ) : (
          <Empty title="Choose a line on a CC document or a transfer" />
        )}
      </div>
    </>
  );
}
