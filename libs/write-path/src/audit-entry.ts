import { isoTimeOf } from '@fisc/calendar';
import type { Vault } from '@fisc/vault';

/** Who did what to which record, when and why. */
export interface AuditEntry {
  id: string;
  at: Date;
  actor: string;
  action: string;
  subjectType: string;
  subjectId: string;
  /** JSON. */
  before: string | null;
  after: string | null;
  reason: string | null;
  correlationId: string;
}

export function signAuditEntry(vault: Vault, entry: AuditEntry): string {
  const { id, at, actor, action, subjectType, subjectId, before, after, reason, correlationId } = entry;
  const content = [id, isoTimeOf(at), actor, action, subjectType, subjectId, before, after, reason, correlationId];
  return vault.sign('audit', JSON.stringify(content));
}
