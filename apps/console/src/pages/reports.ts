import type { Route, Routes } from '../api/routes';
import { wordFor } from '../format/words';

export interface Report {
  /** The last step of its address in the console. */
  key: string;
  title: string;
  area: string;
  route: Route;
}

/** Those whose route does not name them well. */
const TITLES: Record<string, string> = {
  activity: 'Settlement report',
  daily: 'Daily settlement',
  'ach-payees': 'ACH payments by agency',
  'bank-reconciliations': 'Bank reconciliation',
  'bank-ageing': 'Open bank items by age',
  proofs: 'Daily proof',
  transmittal: 'ACH transmittal',
  'warrants-print-extract': 'Warrants to print',
};

export const REPORT_AREAS = ['Money in', 'Money out', 'Bank'];

const areaOf = (path: string) =>
  path.startsWith('/v1/settlement-') ? 'Money in' : /^\/v1\/(bank-|proofs)/.test(path) ? 'Bank' : 'Money out';

const isReport = ({ method, path, isPrintable }: Route) =>
  method === 'GET' && (isPrintable || path.includes('-reports/')) && !/\{(?!date|month)|^\/v1\/traces/.test(path);

/** Every route that prints and is not about one record is a report, so a new one needs no entry here. */
export const reportsOf = (routes: Routes): Report[] =>
  routes.all
    .filter(isReport)
    .map((route) => {
      const key = route.path.replace(/^\/v1\/([\w-]*reports\/)?|\/\{.*/g, '').replaceAll('/', '-');
      return { key, title: TITLES[key] ?? wordFor(key), area: areaOf(route.path), route };
    })
    .toSorted((a, b) => a.title.localeCompare(b.title));
