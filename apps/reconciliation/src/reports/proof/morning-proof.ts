import { SYSTEM } from '@fisc/access';
import type { IsoDate } from '@fisc/calendar';
import { Database, insertRows, newId, sql } from '@fisc/database';
import { Peers } from '@fisc/http';
import { DailyJob, Poll } from '@fisc/jobs';
import { formatDollars } from '@fisc/money';
import { Metrics } from '@fisc/telemetry';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../../bank';
import type { Proof, ProofRun } from './proofs.schemas';
import { ProofsService, PROVING_PEERS } from './proofs.service';

const PROVE_AGAIN_SECONDS = 300;
const LATEST = sql`SELECT * FROM proof_runs ORDER BY date DESC LIMIT 1`;
const NOT_RUN = { code: 'proof_not_run', subjectType: 'job', subjectId: 'reconciliation/daily-proof' };

const unbalanced = (date: IsoDate) => ({ code: 'proof_unbalanced', subjectType: 'proof', subjectId: date });

/** Each banking morning, proves all that went before, keeps the result, and tells staff of a difference. */
@Injectable()
export class MorningProof {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly proofs: ProofsService,
    private readonly peers: Peers,
    private readonly accounts: Accounts,
    metrics: Metrics,
  ) {
    metrics.gauge(
      'reconciliation',
      'fisc_proof_difference_cents',
      'The difference in the latest daily proof.',
      async () => (await database.first<ProofRun>(LATEST))?.differenceCents ?? 0,
    );
  }

  /** A service that is down fails the job, which is tried again. One without an address would fail for ever. */
  @DailyJob('daily-proof', { at: (settings) => settings.reconciliation.reviewAt, on: 'banking' })
  async prove(tx: Tx): Promise<void> {
    const unknown = PROVING_PEERS.filter((service) => !this.peers.knows(service));
    if (unknown.length > 0) {
      const names = unknown.map((service) => `FISC_${service.toUpperCase()}_URL`).join(', ');
      return tx.alert({ ...NOT_RUN, severity: 'critical', message: `The daily proof cannot run. Set ${names}.` });
    }
    tx.clearAlert(NOT_RUN);
    await this.keep(tx, await this.proofs.prove(SYSTEM, this.accounts.lastDayDue()));
  }

  /** So that the alert and the gauge follow the morning's work. */
  @Poll('prove-again', PROVE_AGAIN_SECONDS, { atClockStops: false })
  async proveAgain(): Promise<void> {
    const latest = await this.database.first<ProofRun>(LATEST);
    if (!latest || latest.balanced) return;
    const proof = await this.proofs.prove(SYSTEM, latest.date);
    if (proof.differenceCents !== latest.differenceCents) await this.writer.run((tx) => this.keep(tx, proof));
  }

  /** A proof covers all earlier days, so it takes over their alert. */
  private async keep(tx: Tx, { date, balanced, differenceCents, checks }: Proof): Promise<void> {
    await tx.lockName('proof-runs');
    const latest = await tx.first<ProofRun>(LATEST);
    if (latest && latest.date > date) return;
    const failedChecks = checks.filter((check) => check.differenceCents !== 0).map((check) => check.name);
    const after = { balanced, differenceCents, failedChecks };
    await tx.execute(sql`
      ${insertRows('proof_runs', [{ id: newId(), date, ...after, provedAt: tx.now }])}
      ON CONFLICT (date) DO UPDATE SET (balanced, difference_cents, failed_checks, proved_at) =
        (excluded.balanced, excluded.difference_cents, excluded.failed_checks, excluded.proved_at)`);
    tx.audit({ action: 'prove', subjectType: 'proof', subjectId: date, after });
    if (latest?.balanced === false && (balanced || latest.date < date)) tx.clearAlert(unbalanced(latest.date));
    if (balanced) return;
    const message = `The proof of ${date} is out by ${formatDollars(differenceCents)}, in ${failedChecks.join(', ')}. It names the items.`;
    tx.alert({ ...unbalanced(date), severity: 'critical', message });
  }
}
