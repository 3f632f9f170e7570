import { useRead } from '../api/hooks';
import { type Row, rowsOf, textOf } from '../api/row';
import { dollars } from '../format/money';
import { showDay } from '../format/time';
import { counted } from '../format/words';
import type { Screen } from '../pages/page';
import { useAsk } from '../registers/asking';
import { useSession } from '../session/session';
import { Card, Figures, Heading } from '../ui/layout';
import { PartsTable } from '../ui/record';
import { Empty, Loaded } from '../ui/states';

interface Preview {
  date: string;
  achCount: number;
  achCents: number;
  warrantCount: number;
  warrantCents: number;
  waitingCount: number;
  batches: Row[];
  payments: Row[];
  waiting: Row[];
}

const withClaims = (rows: Row[]) =>
  rows.map((row) => ({ ...row, claims: rowsOf(row.claims).map(({ documentNumber }) => textOf(documentNumber)) }));

function Part({
  title,
  rows,
  count = rows.length,
  columns,
}: {
  title: string;
  rows: Row[];
  count?: number;
  columns: string[];
}) {
  if (rows.length === 0) return null;
  return (
    <Card
      title={title}
      aside={
        count > rows.length && (
          <span className="aside">
            The first {rows.length} of {count}
          </span>
        )
      }
    >
      <PartsTable label={title} rows={rows} columns={columns} isPartial={count > rows.length} />
    </Card>
  );
}

function Plan({ preview }: { preview: Preview }) {
  const { date, achCount, achCents, warrantCount, warrantCents, waitingCount, batches, payments, waiting } = preview;
  return (
    <>
      <div className="card">
        <Figures
          figures={[
            ['Runs', showDay(date)],
            [counted(achCount, 'ACH payment'), dollars(achCents)],
            [counted(warrantCount, 'warrant'), dollars(warrantCents)],
            ['Would wait', waitingCount],
          ]}
        />
      </div>
      <Part
        title="Would wait"
        rows={withClaims(waiting)}
        count={waitingCount}
        columns={['payeeName', 'agency', 'claims', 'message:Why', 'amountCents']}
      />
      <Part
        title="Would be paid"
        rows={withClaims(payments)}
        count={achCount + warrantCount}
        columns={['payeeName', 'agency', 'claims', 'method', 'pdt', 'warnings', 'amountCents']}
      />
      <Part
        title="Batches of the ACH file"
        rows={batches}
        columns={['kind', 'secCode', 'description', 'effectiveDate:Effective', 'entryCount:Entries', 'amountCents']}
      />
      {payments.length + batches.length === 0 && (
        <div className="card">
          <Empty title="Nothing would go out">No released claim is due, and no prenote or reversal waits.</Empty>
        </div>
      )}
    </>
  );
}

export function PayCycle({ page }: { page: Screen }) {
  const ask = useAsk();
  const route = useSession().routes.write('/v1/pay-cycles');
  const preview = useRead<Preview>('/v1/pay-cycles/preview');
  const { data } = preview;
  const run = route &&
    data && {
      offer: {
        verb: '',
        route,
        label: 'Run the cycle now',
        says: 'What is due today is issued at once, and the ACH file goes to the bank. This cannot be undone.',
        showsAnswer: true as const,
      },
      name: `${counted(data.achCount + data.warrantCount, 'payment')} in the preview`,
      row: { totalCents: data.achCents + data.warrantCents },
      amount: 'totalCents',
    };
  return (
    <>
      <Heading title={page.title} about={page.about}>
        {run && (
          <button className="button" onClick={() => ask(run)}>
            {run.offer.label}
          </button>
        )}
      </Heading>
      <Loaded query={preview}>{(loaded) => <Plan preview={loaded} />}</Loaded>
    </>
  );
}
