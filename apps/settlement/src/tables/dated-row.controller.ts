import type { Actor, Role } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, Reads, type ReasonBody, reasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, type Type } from '@nestjs/common';
import type { z } from 'zod';
import type { DatedRow, DatedTable } from './dated-row';
import { DatedRows } from './dated-rows';
import { TableChanges } from './table-changes';

/** The routes of one row, which are the same in every dated table. */
export function datedRowController(table: DatedTable<DatedRow>, returns: z.ZodType, readers: readonly Role[]): Type {
  @Controller(`v1/${table.name.replace('_', '-')}/:id`)
  class DatedRowController {
    constructor(
      private readonly rows: DatedRows,
      private readonly changes: TableChanges,
    ) {}

    @Reads('', { summary: `Show a ${table.noun}`, roles: readers, returns })
    get(@CurrentActor() actor: Actor, @Id() id: string) {
      return this.rows.get(table, actor, id);
    }

    @Writes('approve', { summary: `Approve a ${table.noun} as a second person`, roles: ['bfc'], returns })
    approve(@CurrentTx() tx: Tx, @Id() id: string) {
      return this.changes.approve(tx, table, id);
    }

    @Writes('reject', { summary: `Turn a pending ${table.noun} down`, roles: ['bfc'], body: reasonBody, returns })
    reject(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
      return this.rows.reject(tx, table, id, reason);
    }
  }
  return DatedRowController;
}
