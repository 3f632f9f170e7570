import { join } from 'node:path';
import { conflict } from '@fisc/problems';

/** Where the stand-in bank keeps its files, and whether it sends any. */
export class BankOptions {
  readonly inbox: string;
  readonly outbox: string;
  isAuto: boolean;

  constructor(dataFolder: string, mode: 'auto' | 'manual') {
    this.inbox = join(dataFolder, 'bank', 'to-bank');
    this.outbox = join(dataFolder, 'bank', 'from-bank');
    this.isAuto = mode === 'auto';
  }

  requireAuto(): void {
    if (this.isAuto) return;
    throw conflict(
      'bank_is_manual',
      'With --bank manual the bank sends nothing. Post a file to /v1/bank-files instead.',
    );
  }
}
