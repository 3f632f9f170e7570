import { fill, type Row } from '../api/row';
import { plainDates } from '../format/time';

/** How a route's form differs from what the API's description alone would give. */
export interface FormHints {
  /** The fields to offer, in order, each with an optional label after a colon. The default is all of them. */
  fields?: string[];
  without?: string[];
  /** Yes-or-no fields of a query, which the API describes as text. */
  flags?: string[];
  /** What the form starts with. */
  start?: (row: Row) => Row;
}

/**
 * How a change is worded, by the last step of its route. A record's own `actions` say when it is offered. One that a
 * page does not list is still offered, under that step's name.
 */
export interface Action extends FormHints {
  label: string;
  /** What follows from it, said before the user confirms. */
  says?: string;
  /** The usual next step, offered in lists too. `bulk` also offers it for many rows at once. */
  rank?: 'next' | 'bulk';
  isDestructive?: true;
  /** For a route that does not lie below the record's own. */
  route?: string;
  /** Fields of the body that come from the record, as `{field}` templates. */
  given?: Record<string, string>;
  /** A route that takes all the chosen `ids`, and their `versions`, at once. */
  batch?: string;
  /** For an approval of more than its own record: the list of them all, which `given` filters. They are shown first. */
  approves?: { list: string; columns: string[] };
  /** The answer is shown afterwards, since it says more than "done". */
  showsAnswer?: true;
  /** It is a GET that is audited, and so is made only on request and never kept. */
  isLook?: true;
  /** Where to send it, as a `{field}` template, when each record has a route of its own that is like `route`. */
  address?: string;
}

export interface View {
  label: string;
  query: Record<string, string>;
  /** Makes it a work queue, on Today and in the menu: the rows that offer the action `verb`, or one of `otherVerbs`. */
  queue?: { title: string; verb: string; deadline?: string; otherVerbs?: string[] };
  /** The screen where that work is done, if not in this list. */
  page?: string;
}

/** Rows of another page, or of a route below the record's own, shown with a record. */
export interface Related {
  title: string;
  page?: string;
  step?: string;
  /** Of the rows at `step`. The default is all that hold anything. */
  columns?: string[];
  /** As `{field}` templates. A record that lacks one of the fields has no such rows. */
  query?: Record<string, string>;
}

export type PanelName = 'entry-candidates' | 'file-viewer' | 'match-candidates' | 'presented' | 'proof' | 'story';
export type ScreenName =
  | 'today'
  | 'trace'
  | 'pay-cycle'
  | 'line-payments'
  | 'deposits'
  | 'proof'
  | 'unmatched-lines'
  | 'match-by-hand'
  | 'reports'
  | 'deliveries'
  | 'sandbox';

interface PageBase {
  path: string;
  title: string;
  about: string;
}

/** A list of records, with a page for each. Its route is `/v1` and its path, unless `route` says otherwise. */
export interface Register extends PageBase {
  route?: string;
  /** What one record is called, and its title as a `{field}` template. */
  noun: string;
  name: string;
  columns: string[];
  /** The amount that totals and confirmations show. */
  amount?: string;
  /** The route's parameter that names a record. The default is `id`. */
  key?: string;
  /** Its `subjectType`s in alerts, proofs, traces and the audit log. */
  types?: string[];
  /** Ready-made filters, beside "All". */
  views?: View[];
  filters?: string[];
  /** What the list says when it has no row. */
  empty?: string;
  /** Tables are listed in the order of their entry, and everything else newest first. */
  isTable?: true;
  /** For a route under `/v1/ops/{service}`: all services in one list, or one at a time. */
  services?: 'together' | 'apart';
  actions?: Record<string, Action>;
  /** Changes to the list as a whole, by the step below its route. `''` enters a new record. */
  tools?: Record<string, Action>;
  /** Files about the list as a whole: a label for each route. */
  downloads?: Record<string, string>;
  /** Routes below its own that get no button, since a screen or a panel makes those changes. */
  covers?: string[];
  /** Labels for the downloads and printable pages below a record's route. */
  papers?: Record<string, string>;
  /** Reports below a record's route that its page shows. */
  sheets?: Record<string, true>;
  related?: Related[];
  panels?: PanelName[];
  /** Fields that a record's page leaves out. */
  without?: string[];
  /** Reshapes a record for its page. */
  present?: (row: Row) => Row;
}

export interface Screen extends PageBase {
  screen: ScreenName;
  /** It is offered to those who may read one of these routes. */
  reads: string[];
  /** The changes that it makes, beyond those of the registers. */
  writes?: string[];
}

export type Page = Register | Screen;

/** An entry of the menu. Its pages are tabs. */
export interface Desk {
  title: string;
  pages: Page[];
}

export interface Area {
  title: string;
  desks: Desk[];
}

export const isRegister = (page: Page): page is Register => 'columns' in page;

export const listRoute = (register: Register): string => register.route ?? `/v1${register.path}`;
export const recordRoute = (register: Register): string => `${listRoute(register)}/{${register.key ?? 'id'}}`;

export const nameOf = (register: Register, row: Row): string => plainDates(fill(register.name, row));

/** A view for each of these statuses. */
export const byStatus = (labels: Record<string, string>): View[] =>
  Object.entries(labels).map(([status, label]) => ({ label, query: { status } }));

export const queue = (
  label: string,
  query: View['query'],
  title: string,
  verb: string,
  more: Pick<NonNullable<View['queue']>, 'deadline' | 'otherVerbs'> = {},
): View => ({
  label,
  query,
  queue: { title, verb, ...more },
});

/** The two answers of a second person to a request. */
export const secondPerson = (says: string) =>
  ({
    approve: { label: 'Approve', says, rank: 'bulk' },
    reject: { label: 'Turn down', isDestructive: true },
  }) satisfies Record<string, Action>;
