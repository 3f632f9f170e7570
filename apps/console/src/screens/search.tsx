import { useQuery } from '@tanstack/react-query';
import type { Screen } from '../pages/page';
import { registerAt } from '../pages/table';
import { useAddressQuery } from '../registers/filters';
import { RowsTable } from '../registers/register-table';
import { fetchRows, listOf } from '../registers/rows';
import { useSession } from '../session/session';
import { Card, Heading } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';

const SEARCHED = ['/payees', '/claims', '/cc-documents'];

export function Search({ page }: { page: Screen }) {
  const { routes } = useSession();
  const [{ q = '' }] = useAddressQuery();
  const registers = SEARCHED.flatMap((path) => registerAt(path) ?? []).filter((register) => listOf(routes, register));
  const found = useQuery({
    queryKey: ['search', q],
    queryFn: () =>
      Promise.all(
        registers.map(async (register) => ({ register, ...(await fetchRows(routes, register, { q, limit: '20' })) })),
      ),
    select: (lists) => lists.filter(({ data }) => data.length > 0),
    enabled: q !== '',
  });
  return (
    <>
      <Heading title={q ? `Search for “${q}”` : page.title} about={page.about} />
      {q && (
        <Loaded query={found}>
          {(lists) =>
            lists.length === 0 ? (
              <Empty title="Nothing was found" />
            ) : (
              lists.map(({ register, data, nextCursor }) => (
                <Card key={register.path} title={register.title}>
                  <RowsTable register={register} rows={data} isPartial={nextCursor !== null} />
                </Card>
              ))
            )
          }
        </Loaded>
      )}
    </>
  );
}
