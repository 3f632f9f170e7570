import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS } from '../../roles';
import { IMPORT_APPROVAL, IMPORT_REJECTION } from './import-decisions';
import { TableChanges } from './table-changes';
import {
  decidedSchema,
  importApproval,
  type ImportApproval,
  importRejection,
  type ImportRejection,
  tableChangeSchema,
  tableChangesQuery,
  type TableChangesQuery,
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
    ...IMPORT_APPROVAL,
  })
  approve(@CurrentTx() tx: Tx, @Body() { importId }: ImportApproval) {
    return this.changes.approveImport(tx, importId);
  }

  @Writes('reject', {
    summary: 'Turn all pending rows of an import down',
    roles: ['bfc'],
    body: importRejection,
    returns: decidedSchema,
    ...IMPORT_REJECTION,
  })
  reject(@CurrentTx() tx: Tx, @Body() { importId, reason }: ImportRejection) {
    return this.changes.rejectImport(tx, importId, reason);
  }
}
