import type { Calendars, Clock } from '@fisc/calendar';
import { type Database, isOutage, sql } from '@fisc/database';
import { messageOf, notFound } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import type { Log } from '@fisc/telemetry';
import type { Tx, Writer } from '@fisc/write-path';
import { dailyJobs, fromSettings, polls } from './decorators';
import { Loop } from './loop';

type DailyJob = ReturnType<typeof dailyJobs.on>[number];
type Poll = ReturnType<typeof polls.on>[number];

export interface JobRow {
  name: string;
  schedule: string;
  nextRunAt: Date | null;
  lastRunAt: Date | null;
  failures: number;
  lastError: string | null;
}

const DAILY_LOOP = 'daily jobs';
const CHECK_EVERY_MS = 1000;
const LONGEST_RETRY_MINUTES = 60;
/** A poll fails whenever the bank's server blinks, so only a run of failures is worth a person's time. */
const POLL_FAILURES_BEFORE_ALERT = 3;

const namesOf = (jobs: readonly { name: string }[]) => jobs.map(({ name }) => name);

const failureOf = (name: string, service: string) => ({
  code: 'job_failed',
  subjectType: 'job',
  subjectId: `${service}/${name}`,
});

/** Runs one service's daily jobs and polls. They are rows in its schema, so replicas share them. */
export class Jobs {
  private daily: DailyJob[] = [];
  private polls: Poll[] = [];
  private readonly loops = new Map<string, Loop>();

  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
    private readonly log: Log,
  ) {
    writer.onCommit(({ wakes }) => wakes.forEach((name) => this.loops.get(name)?.wake()));
  }

  async start(providers: readonly object[]): Promise<void> {
    this.daily = dailyJobs.on(providers);
    this.polls = polls.on(providers);
    for (const job of this.daily) {
      const days = { banking: 'banking days', state: 'state business days', all: 'every day' }[job.on ?? 'all'];
      await this.register(
        job.name,
        `${fromSettings(job.at, this.settings)}, ${days}`,
        this.nextRunOf(job, this.clock.now()),
      );
    }
    this.startLoop(DAILY_LOOP, () => this.runDue(), CHECK_EVERY_MS);
    for (const poll of this.polls) {
      const seconds = fromSettings(poll.seconds, this.settings);
      await this.register(poll.name, `every ${seconds} seconds`, null);
      this.startLoop(
        poll.name,
        () => this.database.unlessBusy(poll.name, () => this.runLocked([poll])),
        seconds * 1000,
      );
    }
  }

  async stop(): Promise<void> {
    await Promise.all([...this.loops.values()].map((loop) => loop.stop()));
  }

  /** Runs the daily jobs that are due, oldest first, and answers when the next one will be. */
  async runDue(): Promise<Date | undefined> {
    for (;;) {
      const next = await this.database.first<{ name: string; nextRunAt: Date }>(
        sql`SELECT name, next_run_at FROM jobs WHERE name = ANY(${namesOf(this.daily)}) ORDER BY 2, 1 LIMIT 1`.prepared(),
      );
      const job = this.daily.find(({ name }) => name === next?.name);
      if (!job || !next || next.nextRunAt > this.clock.now()) return next?.nextRunAt;
      await this.runDaily(job);
    }
  }

  /** Runs every poll now, after any run of it that is in hand. */
  async runPolls(): Promise<void> {
    const due = this.polls.filter(({ atClockStops }) => atClockStops);
    if (due.length > 0) await this.database.exclusively(namesOf(due), () => this.runLocked(due));
  }

  list(): Promise<JobRow[]> {
    return this.database.rows<JobRow>(sql`SELECT * FROM jobs ORDER BY name`);
  }

  /** Makes a job due now, at a person's request. It runs as the system, after the commit. */
  async runNow(tx: Tx, name: string): Promise<JobRow> {
    const job = this.daily.find((each) => each.name === name);
    if (!job && !this.polls.some((poll) => poll.name === name)) throw notFound('job', name);
    tx.audit({ action: 'run', subjectType: 'job', subjectId: name });
    await tx.execute(
      sql`UPDATE jobs SET next_run_at = ${job ? sql`least(next_run_at, ${tx.now})` : null} WHERE name = ${name}`,
    );
    tx.wake(job ? DAILY_LOOP : name);
    return tx.one<JobRow>(sql`SELECT * FROM jobs WHERE name = ${name}`);
  }

  private async runDaily(job: DailyJob): Promise<void> {
    try {
      await this.writer.run(async (tx) => {
        // A replica that waited here for another finds the job no longer due.
        const due = await tx.first<{ failures: number }>(
          sql`SELECT failures FROM jobs WHERE name = ${job.name} AND next_run_at <= ${tx.now} FOR UPDATE`.prepared(),
        );
        if (!due) return;
        await job.run(tx);
        await tx.execute(
          sql`UPDATE jobs SET next_run_at = ${this.nextRunOf(job, tx.now)}, last_run_at = ${tx.now} WHERE name = ${job.name}`.prepared(),
        );
        if (due.failures > 0) await this.recordRecovery(tx, job.name);
      });
    } catch (error) {
      if (isOutage(error)) throw error;
      await this.recordFailure(job.name, error, 1);
    }
  }

  /** For the holder of their locks. */
  private async runLocked(due: readonly Poll[]): Promise<void> {
    const failing = await this.database.column<string>(sql`SELECT name FROM jobs WHERE failures > 0`.prepared());
    for (const { name, run } of due) {
      try {
        await run();
      } catch (error) {
        await this.recordFailure(name, error, POLL_FAILURES_BEFORE_ALERT);
        continue;
      }
      if (failing.includes(name)) await this.writer.run((tx) => this.recordRecovery(tx, name));
    }
  }

  private async recordRecovery(tx: Tx, name: string): Promise<void> {
    const wasFailing = await tx.execute(
      sql`UPDATE jobs SET failures = 0, last_error = NULL WHERE name = ${name} AND failures > 0`,
    );
    if (wasFailing) tx.clearAlert(failureOf(name, this.database.schema));
  }

  /** A daily job is tried again after 1, 2, 4… minutes. Its turn counts once, even if two replicas both failed at it. */
  private async recordFailure(name: string, error: unknown, alertAt: number): Promise<void> {
    this.log.error('A job failed', { job: name, error });
    await this.writer.run(async (tx) => {
      const [failures] = await tx.column<number>(sql`
        UPDATE jobs SET failures = failures + 1, last_error = ${messageOf(error)},
          next_run_at = CASE WHEN next_run_at IS NOT NULL
            THEN ${tx.now}::timestamptz + least(2 ^ least(failures, 10), ${LONGEST_RETRY_MINUTES}) * interval '1 minute' END
        WHERE name = ${name} AND (next_run_at IS NULL OR next_run_at <= ${tx.now}) RETURNING failures`);
      if (failures !== alertAt) return;
      const message = `The job ${name} of ${this.database.schema} fails, and is being retried: ${messageOf(error)}`;
      tx.alert({ ...failureOf(name, this.database.schema), severity: 'critical', message });
    });
  }

  /** A turn that was missed while the service was down stays due, even if the schedule has changed. */
  private async register(name: string, schedule: string, nextRunAt: Date | null): Promise<void> {
    await this.database.execute(sql`
      INSERT INTO jobs (name, schedule, next_run_at) VALUES (${name}, ${schedule}, ${nextRunAt}) ON CONFLICT DO NOTHING`);
    // A row that is locked is being run, which sets its next turn anyway.
    await this.database.execute(sql`
      UPDATE jobs SET schedule = ${schedule},
        next_run_at = CASE WHEN next_run_at <= ${this.clock.now()} OR failures > 0 THEN next_run_at ELSE ${nextRunAt} END
      WHERE name = (SELECT name FROM jobs WHERE name = ${name} FOR UPDATE SKIP LOCKED)`);
  }

  private nextRunOf({ at, on }: DailyJob, after: Date): Date {
    return this.calendars.zone.next(
      after,
      fromSettings(at, this.settings),
      (date) => !on || this.calendars[on].isOpen(date),
    );
  }

  private startLoop(name: string, task: () => Promise<unknown>, pauseMs: number): void {
    const loop = new Loop(task, pauseMs, (error) => this.log.warn('Jobs wait for the database', { error }));
    this.loops.set(name, loop);
    loop.start();
  }
}
