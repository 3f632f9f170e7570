/** An object of the API. Its shape is known from the API's own description, and is read through these functions. */
export type Row = Record<string, unknown>;

export const isRow = (value: unknown): value is Row =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The value at a path such as `bankAccount.routingNumber`. */
export const valueAt = (row: Row, path: string): unknown =>
  path.split('.').reduce<unknown>((value, step) => (isRow(value) ? value[step] : undefined), row);

export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

export const rowsOf = (value: unknown): Row[] => (Array.isArray(value) ? value.filter(isRow) : []);

export const isBlank = (value: unknown): boolean =>
  value == null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);

/** Puts a row's values into the `{places}` of a text. */
export const fill = (template: string, row: Row, encode = (text: string) => text): string =>
  template.replace(/\{([\w.]+)\}/g, (_, path: string) => encode(textOf(valueAt(row, path))));

export const addressOf = (route: string, row: Row): string => fill(route, row, encodeURIComponent);

/** These fields become buttons and a sentence, and are never shown as they are. */
export const isAboutActions = (field: string): boolean => field === 'actions' || field === 'approval';

export const hasAction = ({ actions }: Row, verb: string): boolean => Array.isArray(actions) && actions.includes(verb);
