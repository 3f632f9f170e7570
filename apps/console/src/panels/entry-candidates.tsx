import type { Page } from '../api/client';
import { useRead } from '../api/hooks';
import { isOpenOn } from '../api/routes';
import { addressOf, fill, type Row } from '../api/row';
import { useAsk } from '../registers/asking';
import { useSession } from '../session/session';
import { Card } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';

const CANDIDATES = '/v1/ach-returns/{id}/candidates';
const COLUMNS = [
  'traceNumber',
  'kind',
  'fileName:ACH file',
  'sentOn:Sent',
  'hasSameTrace:Same trace number',
  'hasSameAccount:Same account',
  'disbursementId',
  'amountCents',
];

/** The entries that an unmatched return may be about. */
export function EntryCandidates({ row }: { row: Row }) {
  const ask = useAsk();
  const { routes } = useSession();
  const route = routes.write('/v1/ach-returns/{id}/match');
  const isOpen = isOpenOn(routes.read(CANDIDATES), row);
  const candidates = useRead<Page>(addressOf(CANDIDATES, row), {}, isOpen);
  if (!isOpen) return null;

  const offer = route &&
    isOpenOn(route, row) && {
      verb: 'match',
      route,
      label: 'Match',
      says: 'The return or the correction is applied to this entry. This cannot be undone.',
      fields: ['reason'],
    };
  const match = (entry: Row) =>
    offer && (
      <button
        className="button small"
        onClick={() =>
          ask({ offer, row, fixed: { entryId: entry.id }, name: fill('Entry {traceNumber} of {fileName}', entry) })
        }
      >
        {offer.label}
      </button>
    );
  return (
    <Card title="Entries that it may be about">
      <Loaded query={candidates}>
        {({ data }) =>
          data.length === 0 ? (
            <Empty title="There is no candidate">Ask the bank whose return this is.</Empty>
          ) : (
            <Table label="Candidates" rows={data} columns={COLUMNS} actions={match} />
          )
        }
      </Loaded>
    </Card>
  );
}
