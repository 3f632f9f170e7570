import type { Role } from '@fisc/access';
import { addDays, Calendars } from '@fisc/calendar';
import { Database, escapeLike, selectPage, sql } from '@fisc/database';
import { field, listQuery, pageOf, Reads, shownTime } from '@fisc/http';
import { Injectable, Query, type Type } from '@nestjs/common';
import { z } from 'zod';

const auditQuery = listQuery({
  actor: field.text(200),
  action: field.text(100),
  subjectType: field.text(100),
  subjectId: field.text(300),
  correlationId: field.text(100),
  from: field.date.describe('The first day.'),
  to: field.date.describe('The last day.'),
  q: field.text(200).describe('Text in the subject, the reason, or the values before and after.'),
});
type AuditQuery = z.output<typeof auditQuery>;

const auditEntrySchema = z.object({
  id: z.string(),
  position: z.int(),
  at: shownTime,
  actor: z.string().describe('A user, `system`, or `cli:` and the login of an operator at the command line.'),
  action: z.string(),
  subjectType: z.string(),
  subjectId: z.string(),
  before: z.unknown(),
  after: z.unknown(),
  reason: z.string().nullable(),
  correlationId: z.string(),
});

export function auditController(roles: Role[]): Type<object> {
  @Injectable()
  class AuditController {
    constructor(
      private readonly database: Database,
      private readonly calendars: Calendars,
    ) {}

    @Reads('audit', { summary: 'Search the audit log', roles, query: auditQuery, returns: pageOf(auditEntrySchema) })
    search(@Query() { actor, action, subjectType, subjectId, correlationId, from, to, q, ...paging }: AuditQuery) {
      const startOf = (date: string) => this.calendars.zone.at(date, '00:00');
      return selectPage(this.database, paging, {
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
  return AuditController;
}
