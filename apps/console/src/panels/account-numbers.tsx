import { useMutation } from '@tanstack/react-query';
import { get } from '../api/client';
import { addressOf, type Row, rowsOf } from '../api/row';
import { useSession } from '../session/session';
import { Card } from '../ui/layout';
import { Table } from '../ui/table';

const ROUTE = '/v1/payees/{id}/account-numbers';

/** Not a query: each look is audited, so it is read on a click alone and is never cached. */
export function AccountNumbers({ row }: { row: Row }) {
  const { routes } = useSession();
  const look = useMutation({ mutationFn: () => get(addressOf(ROUTE, row)), gcTime: 0 });
  if (!routes.read(ROUTE) || !row.bankAccount) return null;
  const toggle = (
    <button className="button small" onClick={() => (look.data ? look.reset() : look.mutate())}>
      {look.data ? 'Hide' : 'Show'}
    </button>
  );
  return (
    <Card title="Full account numbers" aside={toggle}>
      {look.data ? (
        <Table
          label="Full account numbers"
          rows={rowsOf(look.data.accounts)}
          columns={['routingNumber', 'accountNumber']}
        />
      ) : (
        <p className="aside">
          {look.error?.message ?? 'Compare them with the signed authorization. Each look is written to the audit log.'}
        </p>
      )}
    </Card>
  );
}
