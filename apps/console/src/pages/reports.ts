import type { Route, Routes } from '../api/routes';
import { wordFor } from '../format/words';

export interface Report {
  /** The last step of its address in the console. */
  key: string;
  title: string;
  route: Route;
}

/** Every route that prints and is not about one record is a report, so a new one needs no entry here. */
export const reportsOf = (routes: Routes): Report[] =>
  routes.all
    .filter(
      ({ method, path, isPrintable }) =>
        method === 'GET' && isPrintable && !/\{(?!date|month)|^\/v1\/tracker/.test(path),
    )
    .map((route) => {
      const key = route.path.replace(/^\/v1\/([\w-]*reports\/)?|\/\{.*/g, '').replaceAll('/', '-');
      return { key, title: wordFor(key), route };
    });
