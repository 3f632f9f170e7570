import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { get, type Page, type Query } from '../api/client';
import type { Route, Routes } from '../api/routes';
import type { Row } from '../api/row';
import { listRoute, type Register } from '../pages/page';
import { useSession } from '../session/session';
import { inService } from './offers';

const MOST_PER_PAGE = '1000';

export function listOf(routes: Routes, register: Register): Route | undefined {
  const path = listRoute(register);
  return routes.read(inService(path, routes.servicesWith(path)[0]));
}

/** Only what the route knows, since the API refuses the rest. */
const knownTo = (route: Route | undefined, query: Query): Query =>
  Object.fromEntries(Object.entries(query).filter(([name]) => route?.query.properties?.[name]));

export async function fetchRows(routes: Routes, register: Register, asked: Query): Promise<Page> {
  const path = listRoute(register);
  const route = listOf(routes, register);
  const query = { order: register.isTable ? 'asc' : 'desc', ...asked };
  if (!register.services) return get<Page>(path, knownTo(route, query));

  const services = routes.servicesWith(path);
  const ofService = async (service: string, more: Query = {}) => {
    const page = await get<Page>(inService(path, service), knownTo(route, { ...query, ...more }));
    return { ...page, service, data: page.data.map((row) => ({ ...row, service })) };
  };
  if (register.services === 'apart')
    return ofService(services.find((name) => name === asked.service) ?? services[0] ?? '');
  // The cursor holds that of each service which has more.
  const cursors = new URLSearchParams(asked.cursor);
  const pages = await Promise.all(
    services
      .filter((service) => !asked.cursor || cursors.has(service))
      .map((service) => ofService(service, { limit: MOST_PER_PAGE, cursor: cursors.get(service) ?? undefined })),
  );
  const next = pages.flatMap(({ service, nextCursor }) => (nextCursor ? [[service, nextCursor]] : []));
  return { data: pages.flatMap(({ data }) => data), nextCursor: new URLSearchParams(next).toString() || null };
}

/** A list that grows a page at a time. */
export const usePages = (key: unknown[], fetchPage: (cursor: string | undefined) => Promise<Page>) =>
  useInfiniteQuery({
    queryKey: ['pages', ...key],
    queryFn: ({ pageParam }) => fetchPage(pageParam || undefined),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) => pages.flatMap(({ data }) => data),
  });

export function useRows(register: Register, query: Query) {
  const { routes } = useSession();
  return usePages([register.path, query], (cursor) => fetchRows(routes, register, { ...query, cursor }));
}

/** A whole list, as it was when it was first shown, whatever is read since. Without a `path`, nothing is read. */
export const useRowsAsSeen = (path: string | undefined, query: Query) =>
  useQuery({
    queryKey: ['as seen', path, query],
    enabled: path !== undefined,
    staleTime: 'static',
    gcTime: 0,
    async queryFn() {
      const rows: Row[] = [];
      for (let cursor: string | null = ''; cursor !== null;) {
        const page: Page = await get<Page>(path ?? '', { ...query, limit: MOST_PER_PAGE, cursor });
        rows.push(...page.data);
        cursor = page.nextCursor;
      }
      return rows;
    },
  });
