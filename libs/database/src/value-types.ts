import { type CustomTypesConfig, types } from 'pg';

const INT8_ARRAY = 1016;
const DATE_ARRAY = 1182;
const TEXT_ARRAY = 1009;

const builtIn = types.getTypeParser as (oid: number, format?: string) => (text: string) => unknown;

function exactInteger(text: string): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value)) throw new RangeError(`${text} from the database is not an exact integer`);
  return value;
}

const parsers: Record<number, (text: string) => unknown> = {
  [types.builtins.INT8]: exactInteger,
  // sum(bigint) is numeric. Fisc stores no fractions.
  [types.builtins.NUMERIC]: exactInteger,
  // pg would turn a date into midnight in the machine's zone.
  [types.builtins.DATE]: (text) => text,
  [DATE_ARRAY]: builtIn(TEXT_ARRAY),
  [INT8_ARRAY]: (text) => (builtIn(TEXT_ARRAY)(text) as string[]).map(exactInteger),
};

export const valueTypes = {
  getTypeParser: (oid: number, format?: string) => parsers[oid] ?? builtIn(oid, format),
} as CustomTypesConfig;
