import { Calendars, laterOf } from '@fisc/calendar';
import { achCorrected, achReturned } from '@fisc/contracts';
import { insertRows, newId, rowsOf, sql } from '@fisc/database';
import { negate } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { Outcome } from '../bank-files/outcome';
import { counted, groupBy, inChunks, lockBooks } from '../books';
import type { NewItem } from '../matching/items';
import { Matcher } from '../matching/matcher';
import type { AchReturn } from './ach-return.entity';
import { matchReturn, SENT_ENTRIES, type SentEntry } from './match-return';
import { readReturns } from './read-returns';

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
    for (const chunk of inChunks(returns)) {
      const rows = chunk.map((read) => ({
        id: newId(),
        ...read,
        bankFileId,
        receivedOn: tx.today,
        status: 'unmatched',
      }));
      const fresh = await tx.rows<AchReturn>(
        sql`${insertRows('ach_returns', rows)} ON CONFLICT DO NOTHING RETURNING *`,
      );
      matched += await this.match(tx, fresh);
    }
    const unmatched = await this.tellStaff(tx, bankFileId);
    const summary = `${matched} matched, ${unmatched} unmatched, ${returns.length - matched - unmatched} repeated`;
    return { summary, warnings };
  }

  /** A return can arrive before disbursement's word of the file that it answers. */
  async matchWaiting(tx: Tx, achFileId: string): Promise<void> {
    const waiting = await tx.rows<AchReturn>(sql`
      SELECT * FROM ach_returns r WHERE status = 'unmatched' AND cause = 'no_entry'
        AND EXISTS (SELECT FROM ach_entries WHERE trace_number = r.original_trace_number AND file_id = ${achFileId})
      ORDER BY id`);
    for (const chunk of inChunks(waiting)) await this.match(tx, chunk);
    for (const bankFileId of new Set(waiting.map((each) => each.bankFileId))) await this.tellStaff(tx, bankFileId);
  }

  /** Tells disbursement, and expects a return's money on the statement. */
  async pass(tx: Tx, matches: [AchReturn, SentEntry][]): Promise<void> {
    for (const [{ id, code, amountCents, receivedOn, correctedData }, { id: entryId }] of matches) {
      if (correctedData) {
        tx.emit(achCorrected, entryId, {
          correctionId: id,
          entryId,
          code,
          sealedCorrectedData: correctedData,
          receivedOn,
        });
      } else tx.emit(achReturned, entryId, { returnId: id, entryId, code, amountCents, returnedOn: receivedOn });
    }
    const withMoney = matches.filter(([{ kind, amountCents }]) => kind === 'return' && amountCents > 0);
    await this.matcher.expect(
      tx,
      withMoney.map(([returned, entry]) => this.moneyOf(returned, entry)),
    );
    await tx.flush();
  }

  /** Keeps one alert for a bank file while any of its returns is unmatched, and answers how many are. */
  async tellStaff(tx: Tx, bankFileId: string): Promise<number> {
    const { name, count } = await tx.one<{ name: string; count: number }>(sql`
      SELECT name, (SELECT count(*) FROM ach_returns WHERE bank_file_id = f.id AND status = 'unmatched')
      FROM bank_files f WHERE id = ${bankFileId}`);
    const alert = { code: 'return_unmatched', subjectType: 'bank_file', subjectId: bankFileId };
    const message = `${name} has ${counted(count, 'return or correction', 'returns or corrections')} that Fisc could not place. Match or dismiss each.`;
    if (count > 0) tx.alert({ ...alert, severity: 'warning', message });
    else tx.clearAlert(alert);
    return count;
  }

  private async match(tx: Tx, returns: AchReturn[]): Promise<number> {
    const traces = returns.map((returned) => returned.originalTraceNumber);
    const sent = await tx.rows<SentEntry>(sql`${SENT_ENTRIES} WHERE e.trace_number = ANY(${traces})`);
    const byTrace = groupBy<SentEntry, string | null>(sent, (entry) => entry.traceNumber);
    const matches: [AchReturn, SentEntry][] = [];
    const changes = returns.map((returned) => {
      const { id, kind, code } = returned;
      const finding = matchReturn(returned, byTrace.get(returned.originalTraceNumber) ?? []);
      if (finding.status === 'unmatched') return { id, ...finding, entryId: null };
      const { status, entry } = finding;
      if (kind === 'return') entry.returnCode = code;
      if (status === 'matched') matches.push([returned, entry]);
      tx.audit({
        action: 'match',
        subjectType: 'ach_return',
        subjectId: id,
        after: { status, code, entryId: entry.id },
      });
      return { id, status, cause: null, entryId: entry.id };
    });
    await tx.execute(sql`
      UPDATE ach_returns r SET status = c.status, cause = c.cause, entry_id = c.entry_id
      FROM ${rowsOf(changes, { id: 'uuid', status: 'text', cause: 'text', entryId: 'uuid' })} c WHERE r.id = c.id`);
    await this.pass(tx, matches);
    return matches.length;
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
