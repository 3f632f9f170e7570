import { addDays, Calendars } from '@fisc/calendar';
import { Database, escapeLike, selectPage, sql } from '@fisc/database';
import { Injectable } from '@nestjs/common';
import type { AuditEntryRow, AuditQuery } from './audit.schemas';

@Injectable()
export class AuditSearch {
  constructor(
    private readonly database: Database,
    private readonly calendars: Calendars,
  ) {}

  find({ actor, action, subjectType, subjectId, correlationId, from, to, q, ...paging }: AuditQuery) {
    const startOf = (date: string) => this.calendars.zone.at(date, '00:00');
    return selectPage<AuditEntryRow>(this.database, paging, {
      select: sql`
        SELECT id, position, at, actor, action, subject_type, subject_id, before::json, after::json, reason, correlation_id
        FROM audit_log`,
      where: [
        actor && sql`actor = ${actor}`,
        action && sql`action = ${action}`,
        subjectType && sql`subject_type = ${subjectType}`,
        subjectId && sql`subject_id = ${subjectId}`,
        correlationId && sql`correlation_id = ${correlationId}`,
        from && sql`at >= ${startOf(from)}`,
        to && sql`at < ${startOf(addDays(to, 1))}`,
        q && sql`concat_ws(' ', subject_id, reason, before, after) ILIKE ${`%${escapeLike(q)}%`}`,
      ],
    });
  }
}
