import { CurrentTx, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller } from '@nestjs/common';
import { AchAnswers } from './ach/ach-answers';
import { BankOptions } from './bank-options';
import {
  type AmountBody,
  amountBody,
  answerSchema,
  type CorrectionBody,
  correctionBody,
  postingSchema,
  type ReturnBody,
  returnBody,
  type WarrantBody,
  warrantBody,
} from './bank.schemas';
import { Ledger } from './statements/ledger';
import { PaidWarrants } from './warrants/paid-warrants';

const offersFile = { roles: ['admin'], returns: answerSchema, status: 201 } as const;
const books = { roles: ['admin'], returns: postingSchema, status: 201 } as const;

@Controller('v1/sandbox/bank')
export class BankController {
  constructor(
    private readonly options: BankOptions,
    private readonly answers: AchAnswers,
    private readonly warrants: PaidWarrants,
    private readonly ledger: Ledger,
  ) {}

  @Writes('returns', { ...offersFile, summary: 'Have the bank return an ACH entry', body: returnBody })
  returnEntry(@CurrentTx() tx: Tx, @Body() body: ReturnBody) {
    return this.answers.returnEntry(tx, body);
  }

  @Writes('corrections', {
    ...offersFile,
    summary: 'Have the bank send a notification of change',
    body: correctionBody,
  })
  correctEntry(@CurrentTx() tx: Tx, @Body() body: CorrectionBody) {
    return this.answers.correctEntry(tx, body);
  }

  @Writes('warrants', { ...books, summary: 'Present a warrant at the bank, genuine or not', body: warrantBody })
  presentWarrant(@CurrentTx() tx: Tx, @Body() body: WarrantBody) {
    return this.warrants.present(tx, body);
  }

  @Writes('charges', { ...books, summary: 'Have the bank take a charge', body: amountBody })
  takeCharge(@CurrentTx() tx: Tx, @Body() { amountCents, description = 'SERVICE CHARGE' }: AmountBody) {
    return this.book(tx, -amountCents, description);
  }

  @Writes('interest', { ...books, summary: 'Have the bank pay interest', body: amountBody })
  payInterest(@CurrentTx() tx: Tx, @Body() { amountCents, description = 'INTEREST' }: AmountBody) {
    return this.book(tx, amountCents, description);
  }

  private book(tx: Tx, amountCents: number, text: string) {
    this.options.requireAuto();
    return this.ledger.book(tx, { kind: 'bank', amountCents, text });
  }
}
