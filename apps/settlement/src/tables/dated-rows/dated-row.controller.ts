import type { Actor, Role } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, type Type } from '@nestjs/common';
import type { z } from 'zod';
import { collectionOf, type DatedRow, type DatedTable } from './dated-row';
import { DatedRows } from './dated-rows';

/** The routes of one row, which are the same in every dated table. */
export function datedRowController(table: DatedTable<DatedRow>, returns: z.ZodType, readers: readonly Role[]): Type {
  @Controller(`v1/${collectionOf(table)}/:id`)
  class DatedRowController {
    constructor(private readonly rows: DatedRows) {}

    @Reads('', { summary: `Show a ${table.noun}`, roles: readers, returns })
    get(@CurrentActor() actor: Actor, @Id() id: string) {
      return this.rows.get(table, actor, id);
    }

    @Writes('approve', {
      summary: `Approve a ${table.noun} as a second person`,
      roles: ['bfc'],
      returns,
      action: table.life.action('approve'),
    })
    async approve(@CurrentTx() tx: Tx, @Id() id: string) {
      const row = await this.rows.lock(tx, table, id);
      await this.rows.approve(tx, table, [row]);
      return row;
    }

    @Writes('reject', {
      summary: `Turn a pending ${table.noun} down`,
      roles: ['bfc'],
      body: reasonBody,
      returns,
      action: table.life.action('reject'),
    })
    async reject(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
      const row = await this.rows.lock(tx, table, id);
      await this.rows.reject(tx, table, [row], reason);
      return row;
    }
  }
  return DatedRowController;
}
