import type { Session } from './session';
import { sql } from './sql';

/**
 * Has the rest of the transaction join by index. The planner has no statistics for rows that were just written, and
 * would scan a whole table for each chunk, which is quadratic.
 */
export async function joinByIndex(session: Session): Promise<void> {
  await session.execute(sql`
    SELECT set_config(name, 'off', true)
    FROM unnest(ARRAY['enable_seqscan', 'enable_hashjoin', 'enable_mergejoin', 'enable_material']) name`);
}
