import { Link, useParams } from 'react-router';
import { get, type Page } from '../api/client';
import { useRead } from '../api/hooks';
import { isOpenOn } from '../api/routes';
import { addressOf, fill, isRow, type Row, textOf, valueAt } from '../api/row';
import { dollars } from '../format/money';
import { plainDates } from '../format/time';
import { wordFor } from '../format/words';
import { nameOf, recordRoute, type Register, type Related } from '../pages/page';
import { registerAt } from '../pages/table';
import { PANELS } from '../panels/panels';
import { useSession } from '../session/session';
import { Badge, Card, Heading } from '../ui/layout';
import { Menu } from '../ui/menu';
import { PartsTable, RecordView } from '../ui/record';
import { Loaded, Notice } from '../ui/states';
import { ActionButton } from './asking';
import { History } from './history';
import { actionsOn } from './offers';
import { Papers, Sheets } from './papers';
import { RowsTable, ShowMore } from './register-table';
import { fetchRows, listOf, usePages } from './rows';
import { WhoAsked } from './second-person';

const MOST_BUTTONS = 3;

interface RecordProps {
  register: Register;
  row: Row;
}

function Buttons({ register, row }: RecordProps) {
  const { routes } = useSession();
  const offers = actionsOn(routes, register, row);
  const first = offers.find((offer) => offer.rank && !offer.isDestructive);
  const tucked = offers.length > MOST_BUTTONS ? offers.filter(({ rank }) => !rank) : [];
  return (
    <>
      <Papers register={register} row={row} />
      {tucked.length > 0 && (
        <Menu label="Actions">
          {tucked.map((offer) => (
            <ActionButton
              key={offer.verb}
              offer={offer}
              register={register}
              row={row}
              className={offer.isDestructive ? 'grave' : ''}
            />
          ))}
        </Menu>
      )}
      {offers
        .filter((offer) => !tucked.includes(offer))
        .toReversed()
        .map((offer) => (
          <ActionButton
            key={offer.verb}
            offer={offer}
            register={register}
            row={row}
            className={offer === first ? 'primary' : offer.isDestructive ? 'grave' : ''}
          />
        ))}
    </>
  );
}

function RelatedRows({ register, row, related }: RecordProps & { related: Related }) {
  const { routes } = useSession();
  const other = related.page ? registerAt(related.page) : undefined;
  const below = `${recordRoute(register)}/${related.step}`;
  const query = Object.fromEntries(
    Object.entries(related.query ?? {}).map(([name, template]) => [name, fill(template, row)]),
  );
  const canRead =
    (other ? listOf(routes, other) : isOpenOn(routes.read(below), row)) && Object.values(query).every(Boolean);
  const list = usePages([register.path, row.id, related.title], async (cursor) => {
    if (!canRead) return { data: [], nextCursor: null };
    return other
      ? fetchRows(routes, other, { ...query, cursor })
      : get<Page>(addressOf(below, row), { ...query, cursor });
  });
  if (list.isPending || list.data?.length === 0) return null;
  return (
    <Card title={related.title}>
      <Loaded query={list}>
        {(rows) =>
          other ? (
            <RowsTable register={other} rows={rows} isPartial={list.hasNextPage} />
          ) : (
            <PartsTable label={related.title} rows={rows} columns={related.columns} isPartial={list.hasNextPage} />
          )
        }
      </Loaded>
      <ShowMore list={list} />
    </Card>
  );
}

/** What holds a record up, or is odd about it, goes above everything else. */
const CAUTIONS = ['problems', 'statusReason', 'waiting', 'warnings', 'holdReason', 'rejectionReason', 'lastError'];

function Cautions({ row }: { row: Row }) {
  return CAUTIONS.flatMap((name) => row[name] ?? []).map((caution, at) => (
    <Notice key={at} tone="waiting">
      {plainDates(textOf(isRow(caution) ? caution.message : caution))}
    </Notice>
  ));
}

function Record({ register, row }: RecordProps) {
  const shown = register.present?.(row) ?? row;
  const cents = register.amount && valueAt(row, register.amount);
  return (
    <>
      <Heading
        title={nameOf(register, row)}
        above={<Link to={register.path}>{register.title}</Link>}
        beside={
          <>
            {typeof cents === 'number' && <span className="amount">{dollars(cents)}</span>}
            {typeof row.status === 'string' && <Badge status={row.status} />}
          </>
        }
      >
        <Buttons register={register} row={row} />
      </Heading>
      <WhoAsked row={row} />
      <Cautions row={shown} />
      <RecordView
        row={shown}
        named={register.columns}
        without={['status', ...(register.name === '{name}' ? ['name'] : []), ...CAUTIONS, ...(register.without ?? [])]}
      />
      {register.panels?.map((name) => {
        const Panel = PANELS[name];
        return <Panel key={name} register={register} row={row} />;
      })}
      <Sheets register={register} row={row} />
      {register.related?.map((related) => (
        <RelatedRows key={related.title} register={register} row={row} related={related} />
      ))}
      <History row={row} />
    </>
  );
}

export function RecordPage({ register }: { register: Register }) {
  const { key } = useParams();
  const record = useRead(addressOf(recordRoute(register), { [register.key ?? 'id']: key }));
  return (
    <>
      {record.error && (
        <Heading
          title={wordFor(register.noun.replaceAll(' ', '_'))}
          above={<Link to={register.path}>{register.title}</Link>}
        />
      )}
      <Loaded query={record}>{(row) => <Record key={key} register={register} row={row} />}</Loaded>
    </>
  );
}
