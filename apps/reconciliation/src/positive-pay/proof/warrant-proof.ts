import { addDays, Calendars, Clock, type IsoDate } from '@fisc/calendar';
import type { ProofCheck, ProofItem } from '@fisc/contracts';
import { Database, type Session, type Sql, sql } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { againstBank, againstFiles, outstandingOn } from './findings';

const MOST_LISTED = 1000;

interface Finding extends ProofItem {
  isDifference: boolean;
  /** Of all findings on its side. */
  count: number;
  totalCents: number;
}

/** The first findings by name, and one item for the rest. */
function listed(findings: Finding[]): ProofItem[] {
  const items = findings.map(({ type, id, description, amountCents }) => ({ type, id, description, amountCents }));
  const [{ count, totalCents } = { count: 0, totalCents: 0 }] = findings;
  if (count === items.length) return items;
  const amountCents = items.reduce((rest, item) => rest - item.amountCents, totalCents);
  const description = `${count - items.length} more warrants, for ${formatDollars(amountCents)}`;
  return [...items, { type: 'warrants', id: 'more', description, amountCents }];
}

/** The daily proof's comparison of warrants with positive pay and the bank. */
@Injectable()
export class WarrantProof {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async check(date: IsoDate, session: Session = this.database): Promise<ProofCheck> {
    const findings = await session.rows<Finding>(sql`
      SELECT * FROM (
        SELECT *, row_number() OVER (side ORDER BY type DESC, id) AS place,
          count(*) OVER side AS count, sum(amount_cents) OVER side AS total_cents
        FROM (${this.findings(date)}) f (type, id, description, amount_cents, is_difference)
        WINDOW side AS (PARTITION BY is_difference)) ranked
      WHERE place <= ${MOST_LISTED} ORDER BY place`);
    const differences = findings.filter((finding) => finding.isDifference);
    return {
      name: 'warrants_to_bank',
      description: "Warrants agree with the positive-pay files and with the bank's paid items.",
      differenceCents: differences[0]?.totalCents ?? 0,
      items: listed(differences),
      inTransit: listed(findings.filter((finding) => !finding.isDifference)),
    };
  }

  private findings(date: IsoDate): Sql {
    const endOfDay = this.calendars.zone.at(addDays(date, 1), '00:00');
    const asOf = Math.min(endOfDay.getTime(), this.clock.now().getTime());
    const dueIfQueuedBy = new Date(asOf - this.settings.positivePay.withinMinutes * 60_000);
    return sql`
      ${againstFiles(date, dueIfQueuedBy)} UNION ALL ${againstBank(date)} UNION ALL
      SELECT 'disbursement', disbursement_id::text, 'Warrant ' || number || ' has not been presented.', amount_cents, false
      FROM (${outstandingOn(date)}) w`;
  }
}
