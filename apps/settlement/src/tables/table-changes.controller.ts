import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS } from '../roles';
import { TableChanges } from './table-changes';
import {
  decidedSchema,
  type ImportApproval,
  importApproval,
  type ImportRejection,
  importRejection,
  tableChangeSchema,
  type TableChangesQuery,
  tableChangesQuery,
} from './table-changes.schemas';

@Controller('v1/table-changes')
export class TableChangesController {
  constructor(private readonly changes: TableChanges) {}

  @Reads('', {
    summary: 'List the charges, fund distributions and fee schedules that wait for approval',
    roles: READERS,
    query: tableChangesQuery,
    returns: pageOf(tableChangeSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: TableChangesQuery) {
    return this.changes.pending(actor, query);
  }

  @Writes('approve', {
    summary: 'Approve all pending rows of an import as a second person',
    roles: ['bfc'],
    body: importApproval,
    returns: decidedSchema,
  })
  approve(@CurrentTx() tx: Tx, @Body() { importId }: ImportApproval) {
    return this.changes.approveImport(tx, importId);
  }

  @Writes('reject', {
    summary: 'Turn all pending rows of an import down',
    roles: ['bfc'],
    body: importRejection,
    returns: decidedSchema,
  })
  reject(@CurrentTx() tx: Tx, @Body() { importId, reason }: ImportRejection) {
    return this.changes.rejectImport(tx, importId, reason);
  }
}
