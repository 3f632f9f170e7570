import { type Actor, confinedTo } from '@fisc/access';
import { Calendars, Clock } from '@fisc/calendar';
import { Database, escapeLike, type Page, selectPage, sql, type Sql } from '@fisc/database';
import { Injectable } from '@nestjs/common';
import { PayDates } from '../pay-dates';
import { type PayeeWithAccounts, withAccounts, withOwnAccounts } from './accounts/account';
import { isApprovable, readyOn } from './accounts/standing';
import { vendorNumber as vendorNumberSchema } from './payee-key';
import { Payee } from './payee.entity';
import type { PayeeQuery, PayeeView } from './payees.schemas';

/** The search text is cut into words as the names were, and each may be the start of a word. */
const matches = (text: string): Sql => sql`
  p.vendor_number LIKE ${`${escapeLike(text.toUpperCase())}%`} OR p.vendor_number = ${vendorNumberSchema.safeParse(text).data ?? ''}
  OR to_tsvector('simple', p.name) @@
    regexp_replace(plainto_tsquery('simple', ${text})::text, '''( |$)', ''':*\\1', 'g')::tsquery`;

@Injectable()
export class PayeeViews {
  constructor(
    private readonly database: Database,
    private readonly dates: PayDates,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  async get(actor: Actor, id: string): Promise<PayeeView> {
    return this.presenter(actor)(await withOwnAccounts(this.database, await this.database.get(Payee, id)));
  }

  async list(actor: Actor, query: PayeeQuery): Promise<Page<PayeeView>> {
    const { q, vendorNumber, mailCode, kind, achStatus, confirmation, ach, approvable, onHold } = query;
    const due = isApprovable(this.calendars.zone.dateOf(this.clock.now()));
    const page = await selectPage<Payee>(this.database, query, {
      select: sql`SELECT * FROM payees p`,
      where: [
        q && matches(q),
        vendorNumber && sql`vendor_number = ${vendorNumber}`,
        mailCode && sql`mail_code = ${mailCode}`,
        kind && sql`kind = ${kind}`,
        achStatus && sql`ach_status = ${achStatus}`,
        confirmation && sql`confirmation = ${confirmation}`,
        ach && sql`ach_status = 'approved'`,
        ach === 'confirmed' && sql`confirmation = 'confirmed'`,
        approvable !== undefined && (approvable ? due : sql`NOT (${due})`),
        onHold !== undefined && sql`(held_by IS NOT NULL) = ${onHold}`,
      ],
    });
    return { ...page, data: (await withAccounts(this.database, page.data)).map(this.presenter(actor)) };
  }

  /** The payee file is statewide, but agencies do not see where an employee lives or banks. */
  presenter(actor: Actor): (payee: PayeeWithAccounts) => PayeeView {
    const { dates } = this;
    const unsentPassesOn = dates.prenotePassesOn(dates.creditEffectiveOn(dates.nextCycleOn(this.clock.now())));
    return (payee) => {
      const isEmployee = payee.kind === 'employee';
      const isPrivate = isEmployee && confinedTo(actor) !== undefined;
      const bankAccounts = isPrivate
        ? []
        : payee.accounts.map((account) => ({ ...account, accountNumber: account.maskedNumber }));
      const activeOn = readyOn(payee, unsentPassesOn);
      return {
        ...payee,
        ...(isPrivate && { address: null, holdReason: null }),
        // It may be another agency's payment.
        ...(confinedTo(actor) && { firstPaymentId: null }),
        approvableOn: isEmployee ? payee.accountEnteredOn : activeOn,
        activeOn,
        bankAccount: bankAccounts.at(-1) ?? null,
        bankAccounts,
        onHold: payee.heldBy !== null,
      };
    };
  }
}
