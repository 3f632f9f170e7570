import type { ProofCheck, ProofItem } from '@fisc/contracts';
import { joinSql, type Session, type Sql, sql } from '@fisc/database';
import { formatDollars, sumBy } from '@fisc/money';

const MOST_LISTED = 1000;

export interface Check {
  name: string;
  description: string;
  /** What its findings are, in the plural. */
  noun: string;
  /** Rows of: type, id, description, amount in cents, and whether it is a difference or only in transit. */
  findings: Sql[];
  /** How they are listed, by `type`, `id` and `part`, their query's place in `findings`. The default is `type DESC, id`. */
  order?: Sql;
  /** What is in transit is listed even at $0.00, as a file of prenotes is. */
  listsZeros?: boolean;
}

interface Finding extends ProofItem {
  isDifference: boolean;
  /** What it adds to its side's total. Differences count without their signs. */
  countedCents: number;
  /** Of all findings on its side. */
  count: number;
  totalCents: number;
}

export const dollars = (cents: Sql): Sql =>
  sql`(CASE WHEN ${cents} < 0 THEN '-' ELSE '' END || to_char(abs(${cents}) / 100.0, 'FM$999,999,999,999,990.00'))`;

/** Findings from rows of: type, id, words, the cents stated, words, the cents found. A null amount is a missing row. */
export const unequal = (comparisons: Sql): Sql => sql`
  SELECT type, id::text, stated || ' ' || ${dollars(sql`stated_cents`)} || ', but ' || found || ' ' || ${dollars(sql`found_cents`)} || '.',
    found_cents - stated_cents, true
  FROM (${comparisons}) c (type, id, stated, a, found, b), LATERAL (SELECT coalesce(a, 0), coalesce(b, 0)) n (stated_cents, found_cents)
  WHERE stated_cents <> found_cents`;

/** The first findings by name, and one item for the rest. */
function listed(noun: string, findings: Finding[]): ProofItem[] {
  const items = findings.map(({ type, id, description, amountCents }) => ({ type, id, description, amountCents }));
  const [{ count, totalCents } = { count: 0, totalCents: 0 }] = findings;
  if (count === items.length) return items;
  const amountCents = totalCents - sumBy(findings, (finding) => finding.countedCents);
  const description = `${count - items.length} more ${noun}, for ${formatDollars(amountCents)}`;
  return [...items, { type: noun, id: 'more', description, amountCents }];
}

export async function runCheck(session: Session, check: Check): Promise<ProofCheck> {
  const { name, description, noun, findings, order = sql`type DESC, id`, listsZeros = false } = check;
  const all = joinSql(
    findings.map((part, i) => sql`SELECT ${i}::int, * FROM (${part}) found`),
    ' UNION ALL ',
  );
  const found = await session.rows<Finding>(sql`
    SELECT * FROM (
      SELECT *, row_number() OVER (side ORDER BY ${order}, description) AS place,
        count(*) OVER side AS count, sum(counted_cents) OVER side AS total_cents
      FROM (${all}) f (part, type, id, description, amount_cents, is_difference),
        LATERAL (SELECT CASE WHEN is_difference THEN abs(amount_cents) ELSE amount_cents END) c (counted_cents)
      WHERE amount_cents <> 0 OR ${listsZeros} AND NOT is_difference
      WINDOW side AS (PARTITION BY is_difference)) ranked
    WHERE place <= ${MOST_LISTED} ORDER BY place`);
  const differences = found.filter((finding) => finding.isDifference);
  const inTransit = found.filter((finding) => !finding.isDifference);
  const differenceCents = differences[0]?.totalCents ?? 0;
  return { name, description, differenceCents, items: listed(noun, differences), inTransit: listed(noun, inTransit) };
}
