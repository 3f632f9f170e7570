import { Database, selectPage, type Session, sql } from '@fisc/database';
import { notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockWarrants, serialOf } from '../register/warrant';
import { EXCEPTION_TABLE } from './exception';
import { exceptions } from './exceptions.life-cycle';
import type { ExceptionQuery } from './exceptions.schemas';
import { EXCEPTIONS, standingsOf } from './standing';

@Injectable()
export class ExceptionsService {
  constructor(private readonly database: Database) {}

  list({ status, reason, warrantNumber, disbursementId, from, to, q, ...page }: ExceptionQuery) {
    return selectPage(this.database, page, {
      select: EXCEPTIONS,
      id: 'e.id',
      where: [
        status && sql`e.status = ${status}`,
        reason && sql`e.reason = ${reason}`,
        disbursementId && sql`i.disbursement_id = ${disbursementId}`,
        from && sql`i.presented_on >= ${from}`,
        to && sql`i.presented_on <= ${to}`,
        ...[warrantNumber, q].map((number) => number && sql`i.serial = ${serialOf(number)}`),
      ],
    });
  }

  async get(id: string, session: Session = this.database) {
    const [exception] = await standingsOf(session, [{ id }]);
    if (!exception) throw notFound('positive-pay exception', id);
    return exception;
  }

  async decide(tx: Tx, id: string, action: 'pay' | 'return', reason: string | undefined) {
    await lockWarrants(tx);
    const [exception] = await EXCEPTION_TABLE.lock(tx, sql`id = ${id}`);
    if (!exception) throw notFound('positive-pay exception', id);
    if (action === 'pay' && exception.status === 'returned') await exceptions.move(tx, exception, 'reopen');
    await exceptions.move(tx, exception, action, { set: { decisionReason: reason ?? null }, reason });
    return this.get(id, tx);
  }
}
