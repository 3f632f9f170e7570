import { Calendars, laterOf } from '@fisc/calendar';
import { chunksOf, groupBy, newId, rowsOf, sql } from '@fisc/database';
import { negate } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Matcher, type NewItem, type Outcome } from '../../bank';
import { BULK_ROWS, lockBooks } from '../../books';
import type { AchReturn } from './ach-return.entity';
import { matchReturn, SENT_ENTRIES, type SentEntry } from './match-return';
import { readReturns } from './read-returns';
import { achReturns } from './returns.life-cycle';
import { tellStaff } from './unmatched-returns';

const UNTRIED = { status: 'unmatched', cause: null, entryId: null, decidedBy: null, reason: null } as const;

/** Finds the entry behind each return and notification of change, and passes it to disbursement. */
@Injectable()
export class ReturnBook {
  constructor(
    private readonly matcher: Matcher,
    private readonly vault: Vault,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async apply(tx: Tx, bankFileId: string, bytes: Buffer): Promise<Outcome> {
    const { returns, warnings } = readReturns(bytes, this.vault);
    await lockBooks(tx);
    let matched = 0;
    for (const chunk of chunksOf(returns, BULK_ROWS)) {
      const rows = chunk.map((read): AchReturn => ({
        id: newId(),
        ...read,
        bankFileId,
        receivedOn: tx.today,
        ...UNTRIED,
      }));
      const fresh = await achReturns.startAll(tx, 'receive', rows, { onConflict: sql`(identity)` });
      matched += await this.match(tx, fresh);
    }
    const unmatched = await tellStaff(tx, bankFileId);
    const summary = `${matched} matched, ${unmatched} unmatched, ${returns.length - matched - unmatched} repeated`;
    return { summary, warnings };
  }

  /** A return can arrive before disbursement's word of the file that it answers. */
  async matchWaiting(tx: Tx, achFileId: string): Promise<void> {
    const waiting = await tx.rows<AchReturn>(sql`
      SELECT * FROM ach_returns r WHERE status = 'unmatched' AND cause = 'no_entry'
        AND EXISTS (SELECT FROM ach_entries WHERE trace_number = r.original_trace_number AND file_id = ${achFileId})
      ORDER BY id`);
    for (const chunk of chunksOf(waiting, BULK_ROWS)) await this.match(tx, chunk);
    for (const bankFileId of new Set(waiting.map((each) => each.bankFileId))) await tellStaff(tx, bankFileId);
  }

  /** Expects the money of newly matched returns on the statement. */
  async expectMoney(tx: Tx, matches: [AchReturn, SentEntry][]): Promise<void> {
    const withMoney = matches.filter(([{ kind, amountCents }]) => kind === 'return' && amountCents > 0);
    await this.matcher.expect(
      tx,
      withMoney.map(([returned, entry]) => this.moneyOf(returned, entry)),
    );
    await tx.flush();
  }

  private async match(tx: Tx, returns: AchReturn[]): Promise<number> {
    const traces = returns.map((returned) => returned.originalTraceNumber);
    const sent = await tx.rows<SentEntry>(sql`${SENT_ENTRIES} WHERE e.trace_number = ANY(${traces})`);
    const byTrace = groupBy<SentEntry, string | null>(sent, (entry) => entry.traceNumber);
    const found = { matched: new Map<AchReturn, SentEntry>(), repeated: new Map<AchReturn, SentEntry>() };
    const causes: Pick<AchReturn, 'id' | 'cause'>[] = [];
    for (const returned of returns) {
      const finding = matchReturn(returned, byTrace.get(returned.originalTraceNumber) ?? []);
      if (finding.status === 'unmatched') {
        causes.push({ id: returned.id, cause: finding.cause });
        continue;
      }
      if (returned.kind === 'return') finding.entry.returnCode = returned.code;
      found[finding.status].set(returned, finding.entry);
    }
    await tx.execute(sql`
      UPDATE ach_returns r SET cause = c.cause FROM ${rowsOf(causes, { id: 'uuid', cause: 'text' })} c WHERE r.id = c.id`);
    await this.place(tx, 'recognise', found.matched);
    await this.place(tx, 'repeat', found.repeated);
    await this.expectMoney(tx, [...found.matched]);
    return found.matched.size;
  }

  private async place(tx: Tx, move: 'recognise' | 'repeat', entries: Map<AchReturn, SentEntry>): Promise<void> {
    const set = (returned: AchReturn) => ({ entryId: entries.get(returned)?.id });
    await achReturns.moveEach(tx, [...entries.keys()], move, { set });
  }

  private moneyOf({ id, code, amountCents, receivedOn }: AchReturn, entry: SentEntry): NewItem {
    const { banking } = this.calendars;
    return {
      kind: 'ach_return',
      subjectId: id,
      description: `The return (${code}) of the ${entry.kind} with trace ${entry.traceNumber}`,
      reference: entry.traceNumber,
      amountCents: entry.kind === 'reversal' ? negate(amountCents) : amountCents,
      bookedOn: receivedOn,
      expectedOn: banking.onOrAfter(laterOf(receivedOn, entry.settlesOn ?? entry.effectiveDate)),
      // The money can be on the statement before the bank's file comes.
      firstDay: laterOf(entry.sentOn, banking.add(receivedOn, -this.settings.reconciliation.lateDays)),
    };
  }
}
