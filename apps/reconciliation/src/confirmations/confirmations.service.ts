import { Database, findPage, type Page } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockBooks } from '../books';
import { Confirmation, confirmationStates, disagreementOf } from './confirmation.entity';
import type { ConfirmationsQuery } from './confirmations.schemas';

@Injectable()
export class ConfirmationsService {
  constructor(private readonly database: Database) {}

  list(query: ConfirmationsQuery): Promise<Page<Confirmation>> {
    const { status, achFileId, bankFileId } = query;
    return findPage(this.database, Confirmation, query, { status, achFileId, bankFileId });
  }

  get(id: string): Promise<Confirmation> {
    return this.database.get(Confirmation, id);
  }

  /** Changes no verdict: that takes two people, at the ACH file. */
  async resolve(tx: Tx, id: string, resolution: string): Promise<Confirmation> {
    await lockBooks(tx);
    const confirmation = await tx.lock(Confirmation, id);
    const status = confirmationStates.next(confirmation.status, 'resolve');
    tx.clearAlert(disagreementOf(confirmation));
    return tx.update(confirmation, { status, resolvedBy: tx.actor.name, resolution }, 'resolve', resolution);
  }
}
