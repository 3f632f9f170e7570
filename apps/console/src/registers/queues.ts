import { useQueries } from '@tanstack/react-query';
import { withQuery } from '../api/client';
import { isOpenOn } from '../api/routes';
import { type Row, textOf } from '../api/row';
import type { Register, View } from '../pages/page';
import { REGISTERS } from '../pages/table';
import { useSession } from '../session/session';
import { actionsOf } from './offers';
import { fetchRows, listOf } from './rows';

const MOST_COUNTED = '200';
const FRESH_MS = 30_000;

export interface Queue {
  register: Register;
  view: View;
  title: string;
  path: string;
  /** Those that this user can act on. */
  rows: Row[];
  /** With a plus when there are more than were counted. */
  count: string;
  hasMore: boolean;
  deadline: string | undefined;
  isPending: boolean;
  error: Error | null;
}

/** The work that waits for this user: in each queue whose action the user may take, the rows that offer it. */
export function useQueues(): Queue[] {
  const { routes } = useSession();
  const mine = REGISTERS.filter((register) => listOf(routes, register)).flatMap((register) => {
    const offers = actionsOf(routes, register);
    return (register.views ?? []).flatMap((view) => {
      const { queue } = view;
      if (!queue || !offers.some(({ verb }) => verb === queue.verb)) return [];
      const ways = offers.filter(({ verb }) => verb === queue.verb || queue.otherVerbs?.includes(verb));
      return { register, view, ways, ...queue };
    });
  });
  const results = useQueries({
    queries: mine.map(({ register, view }) => ({
      queryKey: ['queue', register.path, view.label],
      queryFn: () => fetchRows(routes, register, { ...view.query, order: 'asc', limit: MOST_COUNTED }),
      staleTime: FRESH_MS,
    })),
  });
  return mine.map(({ register, view, ways, title, deadline }, at) => {
    const { data, error = null, isPending = true } = results[at] ?? {};
    const rows = (data?.data ?? []).filter((row) => ways.some(({ route }) => isOpenOn(route, row)));
    const hasMore = Boolean(data?.nextCursor);
    return {
      register,
      view,
      title,
      path: view.page ?? withQuery(register.path, { view: view.label }),
      rows,
      count: `${rows.length}${hasMore ? '+' : ''}`,
      hasMore,
      deadline:
        deadline &&
        rows
          .map((row) => textOf(row[deadline]))
          .filter(Boolean)
          .sort()[0],
      isPending,
      error,
    };
  });
}
