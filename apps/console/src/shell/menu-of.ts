import type { Routes } from '../api/routes';
import { type Area, isRegister, listRoute, type Page } from '../pages/page';
import { AREAS } from '../pages/table';

export function mayOpen(routes: Routes, page: Page): boolean {
  const reads = isRegister(page) ? [listRoute(page)] : page.reads;
  const writes = isRegister(page) ? [] : (page.writes ?? []);
  return reads.some((path) => routes.servicesWith(path).length > 0) || writes.some((path) => routes.write(path));
}

/** The page table, less what this user may not read. */
export const menuOf = (routes: Routes): Area[] =>
  AREAS.map((area) => ({
    ...area,
    desks: area.desks
      .map((desk) => ({ ...desk, pages: desk.pages.filter((page) => mayOpen(routes, page)) }))
      .filter(({ pages }) => pages.length > 0),
  })).filter(({ desks }) => desks.length > 0);

export const isAt = (page: Page, pathname: string): boolean =>
  pathname === page.path || pathname.startsWith(`${page.path}/`);
