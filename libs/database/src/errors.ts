const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code ?? '');

/** Connection failures, a server that is stopping, starting, read-only after a failover, or out of resources. */
const OUTAGE_CODE = /^(08...|53...|57P0.|25006|ECONN.*|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/;
const OUTAGE_MESSAGE = /Connection terminated|when trying to connect|not queryable|Query runner already released/;

/** The database is away. The work itself is sound, and can be tried again. */
export const isOutage = (error: unknown): boolean =>
  OUTAGE_CODE.test(codeOf(error)) || OUTAGE_MESSAGE.test((error as Partial<Error> | undefined)?.message ?? '');

export const isUniqueViolation = (error: unknown): boolean => codeOf(error) === '23505';

/** Another transaction got in the way. On a second try, this one sees what the other committed. */
export const isRace = (error: unknown): boolean =>
  isUniqueViolation(error) || ['40001', '40P01'].includes(codeOf(error));
