import { useQuery } from '@tanstack/react-query';
import { Link } from 'react-router';
import { dollars } from '../format/money';
import { pathTo } from '../pages/links';
import type { Screen } from '../pages/page';
import { registerAt } from '../pages/table';
import { type Trace, TraceTimeline, useTraces } from '../panels/story';
import { useAddressQuery } from '../registers/filters';
import { RowsTable } from '../registers/register-table';
import { fetchRows, listOf } from '../registers/rows';
import { useSession } from '../session/session';
import { Badge, Card, Heading } from '../ui/layout';
import { SheetLinks } from '../ui/sheet';
import { Empty, Loaded } from '../ui/states';

/** Lists whose own search finds what a trace does not: names of payees and files, CC documents, the bank's references. */
const SEARCHED = ['/payees', '/cc-documents', '/payments', '/ach-files', '/saas-files', '/bank-files', '/bank-lines'];
const MOST_ROWS = '20';

function TraceCard({ trace }: { trace: Trace }) {
  const to = pathTo(useSession().routes, trace.type, trace.id);
  const aside = (
    <div className="trace-head">
      {to && <Link to={to}>View the record</Link>}
      <Badge status={trace.status} />
      <strong className="number">{dollars(trace.amountCents)}</strong>
    </div>
  );
  return (
    <Card title={trace.title} aside={aside}>
      <TraceTimeline trace={trace} />
    </Card>
  );
}

function Results({ q }: { q: string }) {
  const { routes } = useSession();
  const traces = useTraces(q);
  const registers = SEARCHED.flatMap((path) => registerAt(path) ?? []).filter(
    (register) => q.length <= (listOf(routes, register)?.query.properties?.q?.maxLength ?? 0),
  );
  const lists = useQuery({
    queryKey: ['search', q],
    queryFn: () =>
      Promise.all(
        registers.map(async (register) => ({
          register,
          ...(await fetchRows(routes, register, { q, limit: MOST_ROWS })),
        })),
      ),
  });
  const traced = traces?.data?.data ?? [];
  const others = (lists.data ?? []).filter(({ data }) => data.some((row) => !traced.some(({ id }) => id === row.id)));
  const hasNothing = lists.isSuccess && (!traces || traces.isSuccess) && traced.length + others.length === 0;
  return (
    <>
      {traces && (
        <Loaded query={traces}>{({ data }) => data.map((trace) => <TraceCard key={trace.id} trace={trace} />)}</Loaded>
      )}
      <Loaded query={lists}>
        {() =>
          others.map(({ register, data, nextCursor }) => (
            <Card key={register.path} title={register.title}>
              <RowsTable register={register} rows={data} isPartial={nextCursor !== null} />
            </Card>
          ))
        }
      </Loaded>
      {hasNothing && (
        <div className="card">
          <Empty title="Nothing was found">
            Give a number in full. A payee is found by the start of any word of its name.
          </Empty>
        </div>
      )}
    </>
  );
}

export function Search({ page }: { page: Screen }) {
  const [{ q = '' }] = useAddressQuery();
  const isTraced = Boolean(useTraces(q)?.data?.data.length);
  return (
    <>
      <Heading title={q ? `Search for “${q}”` : page.title} about={page.about}>
        {isTraced && <SheetLinks address="/v1/traces" query={{ q }} />}
      </Heading>
      {q && <Results q={q} />}
    </>
  );
}
