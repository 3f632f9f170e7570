import type { Actor } from '@fisc/access';
import { newId } from '@fisc/database';
import {
  batchItems,
  batchResults,
  CurrentActor,
  CurrentTx,
  Id,
  pageOf,
  Reads,
  reasonBody,
  type ReasonBody,
  toBatchResults,
  validateEach,
  Writes,
} from '@fisc/http';
import { always, whenever } from '@fisc/life-cycle';
import { type Tx, Writer } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { mapOutcomes, onlyOutcome } from '../outcomes';
import { importResult, payeeImportQuery, type PayeeImportQuery } from '../sheets/imports.schemas';
import type { PayeeWithAccounts } from './accounts/account';
import { AccountsService, hasFailedPrenote } from './accounts/accounts.service';
import { PayeeImport } from './import/payee-import';
import { PayeeEntry } from './payee-entry';
import { PayeeViews } from './payee-views';
import type { Payee } from './payee.entity';
import { firstPayments, payeeAccounts, payeeHolds, PAYEES } from './payees.life-cycle';
import {
  accountChange,
  type AccountChange,
  accountNumbersSchema,
  approvalsSchema,
  confirmationBody,
  type ConfirmationBody,
  newPayee,
  type NewPayee,
  payeeChange,
  type PayeeChange,
  payeeQuery,
  type PayeeQuery,
  payeeSchema,
} from './payees.schemas';
import { PayeesService } from './payees.service';

const KEEPING = { roles: ['banking'], returns: payeeSchema } as const;
const HOLDING = { roles: ['banking', 'bfc'], body: reasonBody, returns: payeeSchema } as const;
const READERS = ['banking', 'bfc', 'agency', 'auditor'] as const;

const hasAccount = ({ achStatus }: Payee) => achStatus !== 'none';

@Controller('v1/payees')
export class PayeesController {
  constructor(
    private readonly entry: PayeeEntry,
    private readonly payees: PayeesService,
    private readonly accounts: AccountsService,
    private readonly views: PayeeViews,
    private readonly file: PayeeImport,
    private readonly writer: Writer,
  ) {}

  @Writes('', {
    ...KEEPING,
    summary: 'Enter a payee',
    body: newPayee,
    status: 201,
    otherStatuses: { 200: 'The same payee was entered before.' },
  })
  async enter(@CurrentTx() tx: Tx, @Body() body: NewPayee) {
    return onlyOutcome(mapOutcomes(await this.entry.enter(tx, [body]), this.views.presenter(tx.actor)));
  }

  @Writes('batch', {
    ...KEEPING,
    summary: 'Enter payees',
    body: z.strictObject({ payees: batchItems(newPayee) }),
    returns: batchResults(payeeSchema),
  })
  async enterMany(@CurrentTx() tx: Tx, @Body() body: { payees: unknown[] }) {
    const outcomes = await this.entry.enter(tx, validateEach(newPayee, body.payees));
    return toBatchResults(mapOutcomes(outcomes, this.views.presenter(tx.actor)));
  }

  @Writes('import', {
    summary: 'Enter the payees of a CSV or .xlsx file: all of them or none',
    roles: ['banking'],
    upload: true,
    query: payeeImportQuery,
    returns: importResult,
  })
  import(@CurrentTx() tx: Tx, @Query() query: PayeeImportQuery, @Body() bytes: Buffer) {
    return this.file.run(tx, query, bytes);
  }

  @Reads('', { summary: 'Search the payees', roles: READERS, query: payeeQuery, returns: pageOf(payeeSchema) })
  list(@CurrentActor() actor: Actor, @Query() query: PayeeQuery) {
    return this.views.list(actor, query);
  }

  @Reads(':id', { summary: 'Read a payee', roles: READERS, returns: payeeSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.views.get(actor, id);
  }

  @Reads(':id/account-numbers', {
    summary: "See a payee's full account numbers. Each look is audited",
    roles: ['banking'],
    returns: accountNumbersSchema,
    action: whenever(PAYEES, hasAccount),
  })
  accountNumbers(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.writer.run((tx) => this.accounts.reveal(tx, id), { actor, correlationId: newId() });
  }

  @Writes(':id/update', { ...KEEPING, summary: "Change a payee's name or address", body: payeeChange, action: always })
  update(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: PayeeChange) {
    return this.show(tx, this.payees.update(tx, id, body));
  }

  @Writes(':id/change-account', {
    ...KEEPING,
    summary: "Enter or replace a payee's accounts",
    body: accountChange,
    action: payeeAccounts.action('changeAccount'),
  })
  changeAccount(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: AccountChange) {
    return this.show(tx, this.accounts.change(tx, id, body));
  }

  @Writes(':id/remove-account', {
    ...KEEPING,
    summary: "Remove a payee's accounts",
    body: reasonBody,
    action: payeeAccounts.action('removeAccount'),
  })
  removeAccount(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.show(tx, this.accounts.removeAll(tx, id, reason));
  }

  @Writes(':id/prenote', {
    ...KEEPING,
    summary: 'Send a new prenote after a rejected or returned one',
    action: whenever(PAYEES, hasAccount, hasFailedPrenote),
  })
  prenote(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.show(tx, this.accounts.prenoteAgain(tx, id));
  }

  @Writes(':id/approve', {
    ...KEEPING,
    summary: "Approve a payee's account, as a second person",
    action: payeeAccounts.action('approve'),
  })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.show(tx, this.payees.approve(tx, id));
  }

  @Writes('approve', { ...KEEPING, summary: 'Approve all payees that are due', returns: approvalsSchema })
  approveAllDue(@CurrentTx() tx: Tx) {
    return this.payees.approveAllDue(tx);
  }

  @Writes(':id/confirm', {
    ...KEEPING,
    summary: "Record a vendor's signed notice of its first payment",
    body: confirmationBody,
    action: firstPayments.action('confirm'),
  })
  confirm(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reference }: ConfirmationBody) {
    return this.show(tx, this.payees.confirm(tx, id, reference));
  }

  @Writes(':id/hold', { ...HOLDING, summary: 'Stop all payments to a payee', action: payeeHolds.action('hold') })
  hold(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.show(tx, this.payees.hold(tx, id, reason));
  }

  @Writes(':id/lift-hold', {
    ...HOLDING,
    summary: "Lift a payee's hold, as a second person",
    action: payeeHolds.action('liftHold'),
  })
  liftHold(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.show(tx, this.payees.liftHold(tx, id, reason));
  }

  private async show(tx: Tx, changed: Promise<PayeeWithAccounts>) {
    return this.views.presenter(tx.actor)(await changed);
  }
}
