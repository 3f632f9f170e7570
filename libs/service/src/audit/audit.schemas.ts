import { field, listQuery, shownTime } from '@fisc/http';
import { z } from 'zod';

export const auditQuery = listQuery({
  actor: field.text(200),
  action: field.text(100),
  subjectType: field.text(100),
  subjectId: field.text(300),
  correlationId: field.text(100),
  from: field.date.describe('The first day.'),
  to: field.date.describe('The last day.'),
  q: field.text(200).describe('Text in the subject, the reason, or the values before and after.'),
});
export type AuditQuery = z.output<typeof auditQuery>;

export const auditEntrySchema = z.object({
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

export type AuditEntryRow = z.input<typeof auditEntrySchema>;
