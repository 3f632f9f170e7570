import { type Actor, requireSecondPerson, requireVisible } from '@fisc/access';
import { sql } from '@fisc/database';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { FileRequests } from '../ach-files/file-requests';
import { PaymentRequests } from '../disbursements/payment-requests';
import { lockPayments } from '../payments-lock';
import {
  DisbursementRequest,
  isAboutFile,
  OPEN_STATUSES,
  type RequestDetails,
  type RequestKind,
  requestStates,
  type Subject,
} from './request.entity';

/** A request about a file belongs to no agency. */
export function visibleRequest(actor: Actor, request: DisbursementRequest): DisbursementRequest {
  requireVisible(actor, 'disbursement request', { id: request.id, agency: request.agency ?? '' });
  return request;
}

/** What one person asks and a second approves. The same checks run both times. */
@Injectable()
export class RequestsService {
  constructor(
    private readonly payments: PaymentRequests,
    private readonly files: FileRequests,
  ) {}

  async ask(
    tx: Tx,
    kind: RequestKind,
    subjectId: string,
    reason: string,
    details: RequestDetails = {},
  ): Promise<DisbursementRequest> {
    const subject = await this.check(tx, kind, subjectId, details);
    const open = await tx.first<DisbursementRequest>(sql`
      SELECT * FROM requests WHERE coalesce(disbursement_id, file_id) = ${subjectId} AND status = ANY(${OPEN_STATUSES})`);
    if (open)
      throw conflict(
        'already_requested',
        `${open.subject} already has an open request (${open.kind}, ${open.status}).`,
        { id: open.id },
      );
    const made = {
      status: 'requested',
      statusReason: null,
      createdAt: tx.now,
      createdBy: tx.actor.name,
      approvedBy: null,
    } as const;
    return tx.insert(DisbursementRequest, { kind, ...subject, reason, details, ...made }, 'request', reason);
  }

  async approve(tx: Tx, id: string): Promise<DisbursementRequest> {
    const request = await this.lock(tx, id);
    const { kind, details, reason } = request;
    const status = requestStates.next(request.status, 'approve');
    requireSecondPerson(tx.actor, 'request', request.createdBy);
    const subjectId = (request.disbursementId ?? request.fileId) as string;
    await this.check(tx, kind, subjectId, details);
    const isDone = isAboutFile(kind) || !(await this.payments.waitsForBank(tx, kind, subjectId));
    await tx.update(request, { status: isDone ? 'done' : status, approvedBy: tx.actor.name }, 'approve');
    await (isAboutFile(kind)
      ? this.files.carryOut(tx, kind, subjectId, details, reason)
      : this.payments.carryOut(tx, kind, subjectId, reason));
    return request;
  }

  /** A warrant whose approved reissue is declined stays void. */
  async decline(tx: Tx, id: string, reason: string): Promise<DisbursementRequest> {
    const request = await this.lock(tx, id);
    const status = requestStates.next(request.status, 'decline');
    await tx.update(request, { status, statusReason: reason }, 'decline', reason);
    if (request.approvedBy && request.disbursementId) await this.payments.refreshClaims(tx, request.disbursementId);
    return request;
  }

  private check(tx: Tx, kind: RequestKind, subjectId: string, details: RequestDetails): Promise<Subject> {
    return isAboutFile(kind)
      ? this.files.check(tx, kind, subjectId, details)
      : this.payments.check(tx, kind, subjectId);
  }

  private async lock(tx: Tx, id: string): Promise<DisbursementRequest> {
    await lockPayments(tx);
    return visibleRequest(tx.actor, await tx.lock(DisbursementRequest, id));
  }
}
