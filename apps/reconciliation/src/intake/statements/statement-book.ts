import { chunksOf, newId, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { maskAccount, maskDigits } from '@fisc/text';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import {
  Accounts,
  type BankAccount,
  type BankLine,
  bankLines,
  BankMatch,
  bankMatches,
  compareLines,
  Continuity,
  dropProvisionalLines,
  Matcher,
  openStatement,
  type Outcome,
  readStatements,
  restate,
  type StatedDay,
  type StatedLine,
} from '../../bank';
import { BULK_ROWS, counted, lockBooks } from '../../books';
import { PaidItems } from '../../positive-pay';

interface Statement {
  id: string;
  isFinal: boolean;
  hasBalances: boolean;
}

type KeptLine = Pick<
  BankLine,
  'id' | 'typeCode' | 'amountCents' | 'bankReference' | 'customerReference' | 'status' | 'matchId' | 'isWarrant'
>;

interface Place {
  statementId: string;
  account: BankAccount;
  bankFileId: string;
}

/** Its own lines lead from its opening balance to its closing one, so it leaves nothing out. */
const addsUp = ({ openingCents, closingCents, lines }: StatedDay) =>
  openingCents !== null && openingCents + sumBy(lines, (line) => line.amountCents) === closingCents;

const isWithdrawn = ({ status }: KeptLine) => status === 'withdrawn';

/** Keeps one statement for each account and day, however often and in whatever form the bank sends it. */
@Injectable()
export class StatementBook {
  constructor(
    private readonly accounts: Accounts,
    private readonly continuity: Continuity,
    private readonly matcher: Matcher,
    private readonly paidItems: PaidItems,
  ) {}

  async apply(tx: Tx, bankFileId: string, bytes: Buffer): Promise<Outcome> {
    const { days, warnings } = readStatements(bytes);
    await lockBooks(tx);
    let [added, repeated] = [0, 0];
    for (const stated of days) {
      const name = `${maskAccount(stated.accountNumber)} on ${stated.day}`;
      if (this.accounts.isIgnored(stated.accountNumber)) {
        warnings.push(`Passed over ${name}, which FISC_IGNORED_ACCOUNTS names.`);
        continue;
      }
      if (stated.day > tx.today) warnings.push(`The statement of ${name} is dated in the future.`);
      const count = await this.take(tx, bankFileId, stated);
      added += count;
      repeated += stated.lines.length - count;
    }
    const matched = await this.matcher.matchOpen(tx);
    const lines = `${counted(added, 'new line')}, ${repeated} repeated`;
    return {
      summary: `${counted(days.length, 'statement')}: ${lines}, ${matched} matched to expected items`,
      warnings,
    };
  }

  /** Answers how many lines are new. */
  private async take(tx: Tx, bankFileId: string, stated: StatedDay): Promise<number> {
    const { day, action } = stated;
    const account = await this.accounts.open(tx, stated.accountNumber);
    const before = await tx.first<Statement>(
      sql`
      SELECT id, is_final, coalesce(opening_cents, closing_cents) IS NOT NULL AS has_balances
      FROM bank_statements WHERE account_id = ${account.id} AND day = ${day}`,
    );
    const wasFinal = before?.isFinal ?? false;
    if (wasFinal && !stated.isFinal) return 0;
    const statementId = before?.id ?? (await openStatement(tx, account.id, day, bankFileId));
    if (stated.isFinal || action !== 'update') await dropProvisionalLines(tx, statementId);

    // A late copy of a statement that was corrected must bring back neither its withdrawn lines nor its balances.
    const kept = await tx.rows<KeptLine>(sql`
      SELECT id, type_code, amount_cents, bank_reference, customer_reference, status, match_id, is_warrant FROM bank_lines
      WHERE statement_id = ${statementId} AND (status <> 'withdrawn' OR ${wasFinal && action === 'update'})
      ORDER BY status = 'withdrawn', id`);
    const lines = action === 'deletion' ? [] : stated.lines;
    const isWholeDay = action === 'correction' || addsUp(stated);
    const { added, absent } = compareLines(kept, lines, isWholeDay);
    // A warrant's line outlasts a deletion until the whole day comes again, lest a paid warrant be reissued meanwhile.
    const replacesDay = stated.isFinal && action !== 'deletion' && isWholeDay && (action === 'correction' || !wasFinal);
    const withdrawn = absent.filter((line) => replacesDay || (action !== 'update' && !line.isWarrant));
    await this.withdraw(tx, withdrawn);
    await this.add(tx, { statementId, account, bankFileId }, stated, added);
    const isOutdated =
      wasFinal && action === 'update' && added.length === 0 && (absent.length > 0 || kept.some(isWithdrawn));
    if (isOutdated && before?.hasBalances) return 0;
    await restate(tx, statementId, bankFileId, stated);
    if (account.fingerprint === this.accounts.payments) await this.paidItems.noteDay(tx, account.id, day);

    const gone = action === 'update' ? withdrawn : absent;
    if (gone.length > 0 || (wasFinal && added.length > 0)) {
      this.continuity.tellChanged(tx, account, day, bankFileId, added.length, gone);
    }
    if (stated.isFinal) await this.continuity.check(tx, account, day);
    return added.length;
  }

  private async add(tx: Tx, { account, ...place }: Place, stated: StatedDay, added: StatedLine[]): Promise<void> {
    const { day, isFinal, action } = stated;
    const lines = added.map((line) => ({ id: newId(), ...line }));
    const hasWarrants = isFinal && action !== 'deletion' && account.fingerprint === this.accounts.payments;
    const warrants = new Set(hasWarrants ? await this.paidItems.take(tx, { accountId: account.id, day, lines }) : []);
    for (const chunk of chunksOf(lines, BULK_ROWS)) {
      const rows = chunk.map((line) => {
        const isWarrant = warrants.has(line.id);
        const status: BankLine['status'] = isWarrant ? 'matched' : isFinal ? 'open' : 'provisional';
        return { ...line, ...place, accountId: account.id, day, text: maskDigits(line.text), status, isWarrant };
      });
      await bankLines.startAll(tx, 'report', rows);
    }
  }

  private async withdraw(tx: Tx, lines: KeptLine[]): Promise<void> {
    for (const matchId of new Set(lines.flatMap((line) => line.matchId ?? []))) {
      const reason = 'The bank took a line of this match off its statement.';
      await bankMatches.move(tx, await tx.lock(BankMatch, matchId), 'loseLine', {
        set: { undoReason: reason },
        reason,
      });
    }
    const warrantLineIds = lines.filter((line) => line.isWarrant).map((line) => line.id);
    await this.paidItems.withdraw(tx, warrantLineIds);
    for (const chunk of chunksOf(
      lines.map((line) => line.id),
      BULK_ROWS,
    )) {
      await bankLines.moveAll(tx, 'withdraw', { keys: chunk });
    }
  }
}
