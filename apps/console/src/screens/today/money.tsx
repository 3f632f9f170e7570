import { useQuery } from '@tanstack/react-query';
import { Link } from 'react-router';
import { get, withQuery } from '../../api/client';
import { useRead } from '../../api/hooks';
import { type Row, rowsOf, textOf } from '../../api/row';
import { dollars, sumCents } from '../../format/money';
import { addDays } from '../../format/time';
import { useSession } from '../../session/session';
import { Bars, type DayOfMoney, MoneyChart } from '../../ui/chart';
import { Card } from '../../ui/layout';
import { Empty, Loaded } from '../../ui/states';

export const MONEY_IN = '/v1/settlement-reports/daily';
const MONEY_OUT = '/v1/disbursements/daily';
const BY_FUND = '/v1/settlement-reports/receipts-by-fund';
const DAYS = 14;
const MOST_FUNDS = 7;

function usePeriod() {
  const { today } = useSession();
  return { from: addDays(today, 1 - DAYS), to: today };
}

const totalOf = (rows: Row[], field: string) => Number(sumCents(rows.map((row) => row[field])));

async function daysOf(period: { from: string; to: string }): Promise<DayOfMoney[]> {
  const [{ rows }, { days }] = await Promise.all([get(MONEY_IN, period), get(MONEY_OUT, period)]);
  return Array.from({ length: DAYS }, (_, at) => {
    const date = addDays(period.from, at);
    const taken = rowsOf(rows).filter((row) => row.settlementDay === date);
    const issued = rowsOf(days).filter((row) => row.date === date);
    return { date, inCents: totalOf(taken, 'receiptsCents'), outCents: totalOf(issued, 'totalCents') };
  });
}

export function MoneyInAndOut() {
  const period = usePeriod();
  const days = useQuery({ queryKey: ['money', period], queryFn: () => daysOf(period) });
  return (
    <Card title="Money in and out" aside={<span className="aside">The last {DAYS} days</span>}>
      <Loaded query={days}>
        {(loaded) => (
          <>
            <dl className="figures legend">
              <div className="in">
                <dt>Receipts</dt>
                <dd>{dollars(sumCents(loaded.map(({ inCents }) => inCents)))}</dd>
              </div>
              <div className="out">
                <dt>Payments issued</dt>
                <dd>{dollars(sumCents(loaded.map(({ outCents }) => outCents)))}</dd>
              </div>
            </dl>
            <MoneyChart days={loaded} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

/** The largest funds, and one bar for all the rest. */
function barsOf(rows: Row[]) {
  const bars = rows
    .map((row) => ({
      label: `Fund ${textOf(row.fund)} · agency ${textOf(row.agency)}`,
      cents: Number(row.receiptsCents),
    }))
    .filter(({ cents }) => cents !== 0)
    .toSorted((a, b) => b.cents - a.cents);
  if (bars.length <= MOST_FUNDS) return bars;
  const rest = bars.splice(MOST_FUNDS - 1);
  return [...bars, { label: `${rest.length} other funds`, cents: totalOf(rest, 'cents') }];
}

export function ReceiptsByFund() {
  const period = usePeriod();
  const report = useRead(BY_FUND, period);
  const whole = <Link to={withQuery('/reports/receipts-by-fund', period)}>The report for these days</Link>;
  return (
    <Card title="Receipts by fund" aside={whole}>
      <Loaded query={report}>
        {({ rows }) => {
          const bars = barsOf(rowsOf(rows));
          return bars.length > 0 ? <Bars bars={bars} /> : <Empty title={`No receipts in the last ${DAYS} days`} />;
        }}
      </Loaded>
    </Card>
  );
}
