import type { ReactNode } from 'react';
import { type Row, rowsOf, textOf } from '../api/row';
import { dollars } from '../format/money';
import { showLongDate } from '../format/time';
import { counted, wordFor } from '../format/words';
import { Card } from '../ui/layout';
import { Table } from '../ui/table';

const MOST_LISTED = 200;
const CHECK_COLUMNS = ['check', 'proves:What it proves', 'verdict', 'transitCount:In transit', 'differenceCents'];

const hasFailed = ({ differenceCents, items }: Row) => differenceCents !== 0 || rowsOf(items).length > 0;

const itemsOf = ({ checks }: Row, side: 'items' | 'inTransit'): Row[] =>
  rowsOf(checks).flatMap((check) =>
    rowsOf(check[side]).map((item) => ({ ...item, check: wordFor(textOf(check.name)) })),
  );

/** Whether the books balance, in one line. */
export function Verdict({ proof, children }: { proof: Row; children?: ReactNode }) {
  const checks = rowsOf(proof.checks);
  const failed = checks.filter(hasFailed).length;
  const cents = Number(proof.differenceCents);
  const fault = cents === 0 ? 'The books do not balance' : `The books are out by ${dollars(cents)}`;
  return (
    <section className={`card verdict ${proof.balanced ? 'good' : 'bad'}`} aria-label="Proof">
      <i aria-hidden>{proof.balanced ? '✓' : '!'}</i>
      <div>
        <h2>{proof.balanced ? 'The books balance to the cent' : fault}</h2>
        <p>
          Through {showLongDate(textOf(proof.date))}. {checks.length - failed} of {counted(checks.length, 'check')}{' '}
          passed, with {counted(itemsOf(proof, 'inTransit').length, 'item')} in transit.
        </p>
      </div>
      {children}
    </section>
  );
}

function Items({ title, rows }: { title: string; rows: Row[] }) {
  if (rows.length === 0) return null;
  const aside = rows.length > MOST_LISTED && (
    <span className="aside">
      The first {MOST_LISTED} of {rows.length}. The report has them all.
    </span>
  );
  return (
    <Card title={title} aside={aside}>
      <Table label={title} rows={rows.slice(0, MOST_LISTED)} columns={['check', 'description:Item', 'amountCents']} />
    </Card>
  );
}

export function Proof({ row }: { row: Row }) {
  const checks = rowsOf(row.checks).map((check) => ({
    check: wordFor(textOf(check.name)),
    proves: check.description,
    verdict: hasFailed(check) ? 'failed' : 'passed',
    transitCount: rowsOf(check.inTransit).length,
    differenceCents: check.differenceCents,
  }));
  return (
    <>
      <Verdict proof={row} />
      <Items title="Differences" rows={itemsOf(row, 'items')} />
      <Card title="Checks">
        <Table label="Checks" rows={checks} columns={CHECK_COLUMNS} />
      </Card>
      <Items title="In transit" rows={itemsOf(row, 'inTransit')} />
    </>
  );
}
