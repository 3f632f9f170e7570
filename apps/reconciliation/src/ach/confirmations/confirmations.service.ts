import { Database, findPage, type Page } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockBooks } from '../../books';
import { Confirmation } from './confirmation.entity';
import { confirmations } from './confirmations.life-cycle';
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

  async resolve(tx: Tx, id: string, resolution: string): Promise<Confirmation> {
    await lockBooks(tx);
    return confirmations.move(tx, await tx.lock(Confirmation, id), 'resolve', {
      set: { resolution },
      reason: resolution,
    });
  }
}
