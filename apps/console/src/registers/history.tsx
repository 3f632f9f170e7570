import { useQuery } from '@tanstack/react-query';
import { type Row, textOf } from '../api/row';
import { wordFor } from '../format/words';
import { auditLog } from '../pages/administration';
import { useSession } from '../session/session';
import { Card } from '../ui/layout';
import { Loaded } from '../ui/states';
import { Timeline } from '../ui/timeline';
import { fetchRows } from './rows';

/** What the audit logs of all services say about a record, for those who may read them. */
export function History({ row }: { row: Row }) {
  const { routes } = useSession();
  const subjectId = textOf(row.id);
  const entries = useQuery({
    queryKey: ['history', subjectId],
    queryFn: () => fetchRows(routes, { ...auditLog, services: 'together' }, { subjectId, order: 'asc' }),
    select: ({ data }) => data.toSorted((a, b) => textOf(a.at).localeCompare(textOf(b.at))),
    enabled: subjectId !== '',
  });
  if (entries.isPending || entries.data?.length === 0) return null;
  return (
    <Card title="History">
      <Loaded query={entries}>
        {(rows) => (
          <Timeline
            steps={rows.map(({ at, action, actor, reason }) => ({
              at: textOf(at),
              title: wordFor(textOf(action)),
              text: [actor === 'system' ? 'By Fisc' : `By ${textOf(actor)}`, wordFor(textOf(reason))]
                .filter(Boolean)
                .join(': '),
            }))}
          />
        )}
      </Loaded>
    </Card>
  );
}
