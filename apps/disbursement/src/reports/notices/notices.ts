import { type Actor, confinedTo } from '@fisc/access';
import { Database, sql } from '@fisc/database';
import { Report, type Sheet, sheetTable, shownDate } from '@fisc/http';
import { formatDollars } from '@fisc/money';
import { conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { addressLines, Payee } from '../../payees';
import { type DisbursementDetail, DisbursementViews, type Reversal, ReversalsService } from '../../payments';

export const noticeSchema = z.object({
  title: z.string(),
  from: z.string(),
  to: z.array(z.string()).describe("The payee's name and address."),
  paragraphs: z.array(z.string()),
  number: z.string(),
  issuedOn: shownDate,
  amountCents: z.int(),
  lines: z.array(
    z.object({
      documentNumber: z.string().nullable(),
      invoiceNumber: z.string().nullable(),
      invoiceDate: shownDate.nullable(),
      purchaseOrder: z.string().nullable(),
      amountCents: z.int(),
    }),
  ),
  signatures: z.array(z.string()),
});
type Notice = z.output<typeof noticeSchema>;
type Wording = Pick<Notice, 'title' | 'paragraphs' | 'signatures'>;

const REASON_WORDS: Record<Reversal['reason'], string> = {
  duplicate: 'it repeated another payment',
  wrong_payee: 'it was meant for someone else',
  wrong_amount: 'its amount was wrong',
  wrong_date: 'it was made on the wrong date',
};

/** An advice can be asked for at any time, and must not promise money that is no longer on its way. */
function standingOf({ method, status, settlesOn, expiresOn }: DisbursementDetail): string {
  if (status === 'reversing') return 'It is being reversed.';
  if (status !== 'issued' && status !== 'paid') return `It no longer stands: its status is ${status}.`;
  if (method === 'warrant') return status === 'paid' ? 'It has been cashed.' : `Please cash it before ${expiresOn}.`;
  return settlesOn ? `Its settlement date is ${settlesOn}.` : 'Our bank has yet to confirm its settlement date.';
}

const noticeSheet = ({ title, from, to, paragraphs, number, lines, signatures }: Notice): Sheet => ({
  title,
  subtitles: [`From ${from}`, ...to],
  paragraphs,
  tables: [
    sheetTable({
      heading: `Payment ${number}`,
      rows: lines,
      columns: [
        { header: 'Claim', key: 'documentNumber' },
        { header: 'Invoice', key: 'invoiceNumber' },
        { header: 'Invoice date', key: 'invoiceDate' },
        { header: 'Purchase order', key: 'purchaseOrder' },
        { header: 'Amount', key: 'amountCents', kind: 'cents', total: true },
      ],
    }),
  ],
  signatures,
});

/** Letters to a payee about one payment. */
@Injectable()
export class Notices {
  constructor(
    private readonly database: Database,
    private readonly views: DisbursementViews,
    private readonly reversals: ReversalsService,
    private readonly settings: Settings,
  ) {}

  async ofFirstPayment(actor: Actor, payeeId: string): Promise<Report<Notice>> {
    const { name, firstPaymentId } = await this.database.get(Payee, payeeId);
    if (!firstPaymentId) throw conflict('wrong_state', `${name} has had no first ACH payment to confirm.`);
    return this.write(actor, firstPaymentId, (deposit) => ({
      title: 'Please confirm your first direct deposit',
      paragraphs: [
        `We have sent ${deposit}.`,
        'Check that it reached the right account, and that your bank passed on enough for you to tell what it pays. If so, have someone who can sign for the account sign below, and send this page back.',
        'We make no further direct deposits until we have it. If the money did not arrive, or you never asked for direct deposit, tell us at once.',
      ],
      signatures: ['Signature', 'Name and title', 'Date'],
    }));
  }

  async ofReversal(actor: Actor, id: string): Promise<Report<Notice>> {
    const { disbursementId, reason, status, approvedBy } = await this.reversals.get(actor, id);
    if (!approvedBy)
      throw conflict('wrong_state', `This reversal is ${status}. The payee is told once it is approved.`);
    return this.write(actor, disbursementId, (deposit) => ({
      title: 'Notice of a reversed deposit',
      paragraphs: [
        `We sent ${deposit}. We are taking it back, because ${REASON_WORDS[reason]}.`,
        'The same amount will be debited from that account, and your statement will show it as REVERSAL. Anything that we still owe you will be paid separately.',
      ],
      signatures: [],
    }));
  }

  ofRemittance(actor: Actor, disbursementId: string): Promise<Report<Notice>> {
    return this.write(actor, disbursementId, (sent, payment) => ({
      title: 'Remittance advice',
      paragraphs: [`We sent ${sent}.`, standingOf(payment)],
      signatures: [],
    }));
  }

  private async write(
    actor: Actor,
    disbursementId: string,
    word: (sent: string, payment: DisbursementDetail) => Wording,
  ): Promise<Report<Notice>> {
    const payment = await this.views.get(actor, disbursementId);
    const { number, method, agency, issuedOn, amountCents, lines, payeeId, payeeName } = payment;
    const payee = payeeId ? await this.database.get(Payee, payeeId) : null;
    const [maskedNumber] = await this.database.column<string>(sql`
      SELECT masked_number FROM payee_accounts a JOIN disbursements d ON d.account_id = a.id WHERE d.id = ${disbursementId}`);
    const isPrivate = payee?.kind === 'employee' && confinedTo(actor) !== undefined;
    const account = isPrivate ? 'your account' : `your account ${maskedNumber}`;
    const how = method === 'ach' ? `to ${account}, as payment` : 'as warrant';
    const wording = word(
      `${formatDollars(amountCents)} ${how} ${number} of ${issuedOn} from agency ${agency}`,
      payment,
    );
    const to = [payeeName, ...(isPrivate ? [] : addressLines(payee?.address ?? null))];
    return new Report<Notice>(
      `notice-${number}`,
      { ...wording, from: this.settings.ach.originName, to, number, issuedOn, amountCents, lines },
      noticeSheet,
    );
  }
}
