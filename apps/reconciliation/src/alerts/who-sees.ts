import type { Actor, Role } from '@fisc/access';
import { idsOf, joinSql, sql, type Sql } from '@fisc/database';
import type { Guard } from '@fisc/life-cycle';
import { notFound } from '@fisc/problems';
import type { Alert } from './alert.entity';

/** Subjects that are Fisc's own machinery, and no business data. */
const MACHINERY = ['job', 'parked_event', 'alert_recipient'];

export function visibleTo({ roles, agencies }: Actor): Sql {
  const scopes: Record<Role, Sql> = {
    bfc: sql`true`,
    auditor: sql`true`,
    agency: sql`agency = ANY(${agencies})`,
    banking: sql`service = 'disbursement'`,
    admin: sql`subject_type = ANY(${MACHINERY})`,
    portal: sql`false`,
  };
  const granted = roles.map((role) => scopes[role]);
  return sql`(${joinSql(granted, ' OR ')})`;
}

/** A user with several roles can read an alert by one of them, and not be able to act on it by another. */
export const isVisible: Guard<Alert> = async (scene, rows) => {
  const ids = idsOf(rows);
  const visible = new Set(
    await scene.column<string>(sql`SELECT id FROM alerts WHERE id = ANY(${ids}) AND ${visibleTo(scene.actor)}`),
  );
  return ({ id }) => {
    if (!visible.has(id)) throw notFound('alert', id);
  };
};
