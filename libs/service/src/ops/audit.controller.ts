import type { Role } from '@fisc/access';
import { pageOf, Reads } from '@fisc/http';
import { Injectable, Query, type Type } from '@nestjs/common';
import { AuditSearch } from '../audit/audit-search';
import { auditEntrySchema, type AuditQuery, auditQuery } from '../audit/audit.schemas';

export function auditController(roles: Role[]): Type<object> {
  @Injectable()
  class AuditController {
    constructor(private readonly audit: AuditSearch) {}

    @Reads('audit', { summary: 'Search the audit log', roles, query: auditQuery, returns: pageOf(auditEntrySchema) })
    search(@Query() query: AuditQuery) {
      return this.audit.find(query);
    }
  }
  return AuditController;
}
