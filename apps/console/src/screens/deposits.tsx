import { Link } from 'react-router';
import { useRead } from '../api/hooks';
import { isOpenOn } from '../api/routes';
import { type Row, rowsOf, textOf, valueAt } from '../api/row';
import { dollars, sumCents } from '../format/money';
import { showDate } from '../format/time';
import { counted, wordFor } from '../format/words';
import { ccDocuments } from '../pages/cc-documents';
import { recordPath } from '../pages/links';
import type { Screen } from '../pages/page';
import { useAsk } from '../registers/asking';
import { actionsOf } from '../registers/offers';
import { ShowMore } from '../registers/register-table';
import { useRows } from '../registers/rows';
import { useSession } from '../session/session';
import { Badge, Card, Heading } from '../ui/layout';
import { Facts } from '../ui/record';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';

const LINE_COLUMNS = ['document', 'agency', 'kind', 'fund', 'code:Revenue or object', 'amountCents'];
const TRANSFER_FACTS = [
  'settlementDays',
  'netCents',
  'transferFeeCents',
  'bankAmountCents',
  'expectedOn:Expected',
  'matchedOn:On the statement of',
];

const linesOf = (document: Row): Row[] =>
  rowsOf(document.lines).map((line, at) => ({
    ...line,
    id: document.id,
    document: at === 0 ? document.number : undefined,
    code: [line.revenueSource, line.subRevenue, line.object].filter(Boolean).map(textOf).join(' '),
  }));

function ApproveButton({ documents, label, className }: { documents: Row[]; label: string; className: string }) {
  const ask = useAsk();
  const offer = actionsOf(useSession().routes, ccDocuments).find(({ verb }) => verb === 'approve');
  const rows = documents.filter((document) => isOpenOn(offer?.route, document));
  if (!offer || rows.length === 0) return null;
  return (
    <button className={`button ${className}`} onClick={() => ask({ offer, register: ccDocuments, rows })}>
      {label}
    </button>
  );
}

function Deposit({ documents }: { documents: Row[] }) {
  const [first = {}] = documents;
  const transferId = textOf(first.transferId);
  const transfer = useRead(`/v1/transfers/${transferId}`, {}, transferId !== '');
  const bankCents = transfer.data?.bankAmountCents;
  const documentCents = sumCents(documents.map((document) => valueAt(document, 'totalCents')));
  const isWhole = typeof bankCents === 'number' && BigInt(bankCents) === documentCents;
  const kind = documentCents < 0 ? 'withdrawal' : 'deposit';
  const title = transfer.data
    ? `${wordFor(textOf(transfer.data.stream))} ${kind} expected ${showDate(textOf(transfer.data.expectedOn))}`
    : textOf(first.description);
  return (
    <Card
      title={title}
      aside={
        <div className="buttons">
          {first.matchedOn ? (
            <Badge status="Matched at the bank" tone="good" />
          ) : (
            <Badge status="Not yet on a statement" tone="quiet" />
          )}
          <ApproveButton documents={documents} label="Approve the deposit" className="small" />
        </div>
      }
    >
      <div className="beside">
        <div>
          {transferId ? (
            <Loaded query={transfer}>
              {(row) => <Facts row={{ ...row, matchedOn: first.matchedOn }} columns={TRANSFER_FACTS} />}
            </Loaded>
          ) : (
            <p>An adjustment between coding blocks. No money moves.</p>
          )}
          {typeof bankCents === 'number' && (
            <p>
              {isWhole
                ? 'The documents add up to the bank amount.'
                : `The other ${dollars(BigInt(bankCents) - documentCents)} is on documents that are not shown here.`}{' '}
              <Link to={`/transfers/${transferId}`}>Open the transfer</Link>
            </p>
          )}
        </div>
        <Table
          label={`Documents: ${title}`}
          rows={documents.flatMap(linesOf)}
          columns={LINE_COLUMNS}
          totals={{ label: counted(documents.length, 'document'), paths: ['amountCents'] }}
          open={(line, cell) =>
            line.document !== undefined && (
              <Link className="way-in" to={recordPath(ccDocuments, line)}>
                {cell}
              </Link>
            )
          }
        />
      </div>
    </Card>
  );
}

function byDeposit(documents: Row[]): [string, Row[]][] {
  const deposits = new Map<string, Row[]>();
  for (const document of documents) {
    const key = textOf(document.transferId ?? document.adjustmentId);
    deposits.set(key, [...(deposits.get(key) ?? []), document]);
  }
  return [...deposits].toSorted(([, [a]], [, [b]]) => Number(!a?.matchedOn) - Number(!b?.matchedOn));
}

export function Deposits({ page }: { page: Screen }) {
  const list = useRows(ccDocuments, { status: 'suspended', order: 'asc', limit: '500' });
  return (
    <>
      <Heading title={page.title} about={page.about}>
        <ApproveButton documents={list.data ?? []} label="Approve all that are matched" className="primary" />
      </Heading>
      <Loaded query={list}>
        {(documents) =>
          documents.length === 0 ? (
            <div className="card">
              <Empty title="No document is in suspense">The next come with the daily close.</Empty>
            </div>
          ) : (
            byDeposit(documents).map(([key, ofOne]) => <Deposit key={key} documents={ofOne} />)
          )
        }
      </Loaded>
      <ShowMore list={list} />
    </>
  );
}
