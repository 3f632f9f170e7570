import { achConfirmed, type AchVerdict, type DataOf } from '@fisc/contracts';
import { joinByIndex, rowsOf, sql } from '@fisc/database';
import { OutboundFile } from '@fisc/file-exchange';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { PayDates } from '../../pay-dates';
import { AccountsService, movePrenoteWaits } from '../../payees';
import { lockPayments } from '../../payments-lock';
import { achPayments } from '../disbursements/ach-payments.life-cycle';
import { callOffResends, rejectPayments } from '../disbursements/rejections';
import { acceptReversal, failReversal } from '../reversals/reversal-outcomes';
import { achEntries } from './ach-entries.life-cycle';
import type { AchEntry } from './ach-file.entity';
import { FileDelivery } from './file-delivery';
import { judgeVerdict, type VerdictFacts } from './judge-verdict';

type Answer = Pick<AchEntry, 'id' | 'traceNumber' | 'disbursementId'> &
  VerdictFacts & { reason: string | null; settlesOn: string };

const NO_REASON = 'the bank gave no reason';

/** Acts on the bank's verdicts, whether they came in a file or were recorded by staff. */
@Injectable()
export class Confirmations {
  constructor(
    private readonly delivery: FileDelivery,

    private readonly accounts: AccountsService,

    private readonly dates: PayDates,
  ) {}

  @OnEvent(achConfirmed)
  async confirm(tx: Tx, { fileId, verdicts }: Pick<DataOf<typeof achConfirmed>, 'fileId' | 'verdicts'>): Promise<void> {
    await lockPayments(tx);
    await joinByIndex(tx);
    await this.delivery.noteAnswer(tx, fileId);
    let answers = await this.load(tx, fileId, verdicts);
    const resent = answers
      .filter(({ verdict, isReplaced }) => verdict === 'accepted' && isReplaced)
      .map(({ id }) => id);
    if ((await callOffResends(tx, resent)).length > 0) answers = await this.load(tx, fileId, verdicts);
    const news = answers.filter((answer) => judgeVerdict(answer) === 'apply');
    await this.answerEntries(tx, news);
    await this.answerPayments(
      tx,
      news.filter(({ kind }) => kind === 'payment'),
    );
    await this.answerPrenotes(
      tx,
      news.filter(({ kind }) => kind === 'prenote'),
    );
    for (const { id, kind, verdict, reason, settlesOn } of news) {
      if (kind !== 'reversal') continue;
      await (verdict === 'accepted'
        ? acceptReversal(tx, id, settlesOn)
        : failReversal(tx, id, 'reject', reason ?? NO_REASON));
    }
    const accepted = news.filter(({ verdict }) => verdict === 'accepted').length;
    tx.audit({
      action: 'confirm',
      subjectType: 'ach_file',
      subjectId: fileId,
      after: { accepted, rejected: news.length - accepted },
    });
    await this.raiseConflicts(
      tx,
      fileId,
      answers.filter((answer) => judgeVerdict(answer) === 'conflict'),
    );
  }

  private async load(tx: Tx, fileId: string, verdicts: readonly AchVerdict[]): Promise<Answer[]> {
    const last = [...new Map(verdicts.map((verdict) => [verdict.entryId, verdict])).values()];
    const answers = await tx.rows<Answer>(sql`
      SELECT e.id, e.kind, e.trace_number, e.disbursement_id, e.status, e.is_replaced, v.status verdict, v.reason,
        coalesce(v.settles_on, e.effective_date) settles_on, (SELECT status FROM disbursements WHERE id = e.disbursement_id) payment_status
      FROM ${rowsOf(last, { entryId: 'uuid', status: 'text', reason: 'text', settlesOn: 'date' })} v,
        LATERAL (SELECT * FROM ach_entries WHERE id = v.entry_id OFFSET 0) e
      WHERE e.file_id = ${fileId}`);
    if (answers.length < last.length) throw new Error(`A verdict names an entry that is not in file ${fileId}.`);
    return answers;
  }

  private async answerEntries(tx: Tx, answers: readonly Answer[]): Promise<void> {
    const accepted = answers.filter(({ verdict }) => verdict === 'accepted');
    const rejected = answers.filter(({ verdict }) => verdict === 'rejected');
    await achEntries.moveAll(tx, 'accept', {
      each: accepted.map(({ id, reason, settlesOn }) => ({ id, statusReason: reason, settlesOn })),
    });
    await achEntries.moveAll(tx, 'reject', { each: rejected.map(({ id, reason }) => ({ id, statusReason: reason })) });
  }

  private async answerPayments(tx: Tx, answers: readonly Answer[]): Promise<void> {
    const ofVerdict = (verdict: Answer['verdict']) =>
      answers
        .filter((answer) => answer.verdict === verdict)
        .map((answer) => ({ ...answer, id: answer.disbursementId as string, reason: answer.reason ?? NO_REASON }));
    const accepted = ofVerdict('accepted');
    const overturned = accepted.filter(({ paymentStatus }) => paymentStatus === 'rejected').map(({ id }) => id);
    await achPayments.moveAll(tx, 'acceptAfterAll', {
      keys: overturned,
      reason: 'The bank accepted the payment after all.',
    });
    await tx.execute(sql`
      UPDATE disbursements d SET settles_on = a.settles_on FROM ${rowsOf(accepted, { id: 'uuid', settlesOn: 'date' })} a WHERE d.id = a.id`);
    await rejectPayments(tx, ofVerdict('rejected'));
  }

  private async answerPrenotes(tx: Tx, answers: readonly Answer[]): Promise<void> {
    const accepted: { id: string; passesOn: string }[] = [];
    for (const { id, verdict, reason, settlesOn } of answers) {
      if (verdict === 'accepted') accepted.push({ id, passesOn: this.dates.prenotePassesOn(settlesOn) });
      else await this.accounts.failPrenote(tx, id, 'rejected', reason ?? NO_REASON);
    }
    await movePrenoteWaits(tx, accepted);
  }

  private async raiseConflicts(tx: Tx, fileId: string, [first, ...others]: readonly Answer[]): Promise<void> {
    if (!first) return;
    const { name } = await tx.get(OutboundFile, fileId);
    const what = `trace number ${first.traceNumber}${others.length > 0 ? ` and ${others.length} more` : ''}`;
    const message = `The bank now says that it ${first.verdict} ${what} of ${name}, which Fisc has already acted on as ${first.status}. Nothing was changed. Call the bank: a payee may be paid twice, or not at all.`;
    tx.alert({
      code: 'confirmation_conflict',
      subjectType: 'ach_file',
      subjectId: fileId,
      severity: 'critical',
      message,
    });
  }
}
