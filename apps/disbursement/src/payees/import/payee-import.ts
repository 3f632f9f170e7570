import { chunksOf, joinByIndex } from '@fisc/database';
import { runImport } from '@fisc/http';
import { Problem } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { ImportedFile } from '../../sheets/file-rows';
import type { PayeeImportQuery } from '../../sheets/imports.schemas';
import type { PayeeWithAccounts } from '../accounts/account';
import { PayeeEntry } from '../payee-entry';
import { payeeKey } from '../payee-key';
import { PAYEE_COLUMNS, PAYEE_FIELD_KEYS, readPayees } from './read-payees';

function describe(payee: PayeeWithAccounts): string {
  const accounts = payee.accounts.map(
    ({ type, routingNumber, maskedNumber, prenoteStatus }) =>
      `${type} ${maskedNumber} at ${routingNumber} (prenote ${prenoteStatus.replace('_', ' ')})`,
  );
  return `${payee.name}, ${payee.kind.replace('_', ' ')} ${payeeKey(payee)}: ${accounts.join(', ') || 'warrants only'}`;
}

/** Only adds payees. A file never changes a known payee's account, which is how payments get diverted. */
@Injectable()
export class PayeeImport {
  constructor(private readonly entry: PayeeEntry) {}

  run(tx: Tx, query: PayeeImportQuery, bytes: Buffer) {
    const file = new ImportedFile(bytes, PAYEE_COLUMNS);
    const read = readPayees(file, query.carriedOver);
    return runImport(tx, query, async () => {
      await joinByIndex(tx);
      for (const chunk of chunksOf(read)) {
        const outcomes = await this.entry.enter(
          tx,
          chunk.map(({ payee }) => payee),
          new Map(chunk.map(({ payee, carriedOver }) => [payee, carriedOver])),
        );
        for (const [i, { group }] of chunk.entries()) {
          const outcome = outcomes[i] as (typeof outcomes)[number];
          if (outcome instanceof Problem) file.refuseRecord(group, outcome, PAYEE_FIELD_KEYS);
          else file.note(group, outcome.status === 201 ? 'create' : 'unchanged', describe(outcome.body));
        }
      }
      return file.outcome();
    });
  }
}
