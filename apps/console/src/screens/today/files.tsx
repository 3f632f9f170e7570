import { useQueries } from '@tanstack/react-query';
import { Link } from 'react-router';
import type { Query } from '../../api/client';
import { type Row, rowsOf, textOf } from '../../api/row';
import { achFiles, bankFiles, positivePayFiles, saasFiles } from '../../pages/files';
import { recordPath } from '../../pages/links';
import type { Register } from '../../pages/page';
import { fetchRows, listOf } from '../../registers/rows';
import { useSession } from '../../session/session';
import { Card } from '../../ui/layout';
import { Failure, Loading } from '../../ui/states';
import { Table } from '../../ui/table';

const FLOWS: [title: string, Register, Query][] = [
  ['Statement from the bank', bankFiles, { kind: 'statement' }],
  ['Confirmation from the bank', bankFiles, { kind: 'confirmation' }],
  ['Returns from the bank', bankFiles, { kind: 'returns' }],
  ['ACH file to the bank', achFiles, {}],
  ['Positive pay to the bank', positivePayFiles, {}],
  ['CC documents to SAAS', saasFiles, { kind: 'documents' }],
  ['Approvals to SAAS', saasFiles, { kind: 'approvals' }],
];

/** The latest file of each kind that this user may read. */
export function Files() {
  const { routes } = useSession();
  const flows = FLOWS.filter(([, register]) => listOf(routes, register));
  const results = useQueries({
    queries: flows.map(([title, register, query]) => ({
      queryKey: ['latest file', title],
      queryFn: async (): Promise<Row> => {
        const [file] = (await fetchRows(routes, register, { ...query, limit: '1' })).data;
        const at = file?.receivedAt ?? file?.deliveredAt ?? file?.createdAt;
        return { title, at, status: file?.status, to: file ? recordPath(register, file) : register.path };
      },
    })),
  });
  if (flows.length === 0) return null;
  const failed = results.find(({ error }) => error);
  return (
    <Card title="Latest files">
      {failed?.error ? (
        <Failure error={failed.error} retry={failed.refetch} />
      ) : results.some(({ isPending }) => isPending) ? (
        <Loading />
      ) : (
        <Table
          label="Latest files"
          rows={rowsOf(results.map(({ data }) => data))}
          columns={['title:File', 'at', 'status']}
          open={({ to }, cell) => (
            <Link className="way-in" to={textOf(to)}>
              {cell}
            </Link>
          )}
        />
      )}
    </Card>
  );
}
