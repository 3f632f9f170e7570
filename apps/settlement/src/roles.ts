/** For what belongs to no one agency, such as transfers. */
export const STATE_READERS = ['bfc', 'auditor'] as const;
export const READERS = [...STATE_READERS, 'agency'] as const;
/** For the tables that say what a payer is charged. */
export const TABLE_READERS = [...READERS, 'portal'] as const;
