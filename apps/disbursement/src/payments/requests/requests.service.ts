import { type Actor, requireVisible } from '@fisc/access';
import { Database, selectPage, sql } from '@fisc/database';
import { oneByOne, requirePassing } from '@fisc/life-cycle';
import type { Scene, Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockInvoices } from '../../claims';
import { lockPayments } from '../../payments-lock';
import { agencyFilter } from '../../roles';
import { lockFile } from '../ach-files/ach-files.service';
import { checkFileRequest } from '../ach-files/file-request-checks';
import { FileRequests } from '../ach-files/file-requests';
import { Disbursement } from '../disbursements/disbursement.entity';
import { lockDisbursement } from '../disbursements/lock-disbursement';
import { carryOutPaymentRequest, checkPaymentRequest } from '../disbursements/payment-requests';
import {
  DisbursementRequest,
  isAboutFile,
  type RequestDetails,
  type RequestKind,
  type Subject,
  subjectIdOf,
} from './request.entity';
import { hasNoOpenRequest, requests } from './requests.life-cycle';
import type { RequestQuery } from './requests.schemas';

/** A request about a file belongs to no agency. */
function visibleRequest(actor: Actor, request: DisbursementRequest): DisbursementRequest {
  requireVisible(actor, 'disbursement request', { id: request.id, agency: request.agency ?? '' });
  return request;
}

const checkSubject = (scene: Scene, kind: RequestKind, id: string, details: RequestDetails): Promise<Subject> =>
  isAboutFile(kind) ? checkFileRequest(scene, kind, id, details) : checkPaymentRequest(scene, kind, id);

/** What was asked can still be done. */
export const isStillPossible = oneByOne((scene, request: DisbursementRequest) =>
  checkSubject(scene, request.kind, subjectIdOf(request), request.details),
);

/** What one person asks and a second approves. The same checks run both times. */
@Injectable()
export class RequestsService {
  constructor(
    private readonly database: Database,
    private readonly files: FileRequests,
  ) {}

  list(actor: Actor, query: RequestQuery) {
    const { status, kind, agency, disbursementId, fileId } = query;
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM requests`,
      where: [
        agencyFilter('agency', actor, agency),
        status && sql`status = ${status}`,
        kind && sql`kind = ${kind}`,
        disbursementId && sql`disbursement_id = ${disbursementId}`,
        fileId && sql`file_id = ${fileId}`,
      ],
    });
  }

  async get(actor: Actor, id: string): Promise<DisbursementRequest> {
    return visibleRequest(actor, await this.database.get(DisbursementRequest, id));
  }

  async ask(
    tx: Tx,
    kind: RequestKind,
    subjectId: string,
    reason: string,
    details: RequestDetails = {},
  ): Promise<DisbursementRequest> {
    const id = await lockSubject(tx, kind, subjectId);
    const subject = await checkSubject(tx, kind, id, details);
    await requirePassing(tx, [{ id }], hasNoOpenRequest);
    const made = { statusReason: null, createdAt: tx.now, createdBy: tx.actor.name, approvedBy: null };
    return requests.start(tx, 'request', { kind, ...subject, reason, details, ...made }, { reason });
  }

  async approve(tx: Tx, id: string): Promise<DisbursementRequest> {
    const request = await this.lock(tx, id);
    const { kind, details, reason } = request;
    await requests.check(tx, request, 'approve');
    const subjectId = await lockSubject(tx, kind, subjectIdOf(request));
    await requirePassing(tx, [request], isStillPossible);
    const waitsForBank = kind === 'reissue' && (await tx.get(Disbursement, subjectId)).method === 'warrant';
    await requests.move(tx, request, waitsForBank ? 'approveReissue' : 'approve');
    await (isAboutFile(kind)
      ? this.files.carryOut(tx, kind, subjectId, details, reason)
      : carryOutPaymentRequest(tx, kind, subjectId, reason));
    return request;
  }

  async decline(tx: Tx, id: string, reason: string): Promise<DisbursementRequest> {
    return requests.move(tx, await this.lock(tx, id), 'decline', { set: { statusReason: reason }, reason });
  }

  private async lock(tx: Tx, id: string): Promise<DisbursementRequest> {
    await lockPayments(tx);
    return visibleRequest(tx.actor, await tx.lock(DisbursementRequest, id));
  }
}

/** Takes the locks that the checks rest on, and gives the subject's id as it is stored. */
async function lockSubject(tx: Tx, kind: RequestKind, id: string): Promise<string> {
  const subject = isAboutFile(kind) ? (await lockFile(tx, id)).file : await lockDisbursement(tx, id);
  if (kind === 'reissue') await lockInvoices(tx);
  return subject.id;
}
