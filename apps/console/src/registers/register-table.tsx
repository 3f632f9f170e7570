import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { Query } from '../api/client';
import { isOpenOn } from '../api/routes';
import { type Row, textOf } from '../api/row';
import { counted } from '../format/words';
import { pageOf } from '../pages/links';
import { nameOf, recordRoute, type Register } from '../pages/page';
import { useSession } from '../session/session';
import { Dialog } from '../ui/dialog';
import { RecordView } from '../ui/record';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { ActionButton, useAsk } from './asking';
import { totalOf } from './bulk-dialog';
import { actionsOf, actionsOn, type Offer } from './offers';
import { Papers } from './papers';
import { type usePages, useRows } from './rows';
import { isLeftToAnother, WhoAsked } from './second-person';

export function ShowMore({ list }: { list: ReturnType<typeof usePages> }) {
  if (!list.hasNextPage) return null;
  return (
    <div className="more">
      <button className="button" disabled={list.isFetchingNextPage} onClick={() => void list.fetchNextPage()}>
        Show more
      </button>
    </div>
  );
}

function BulkBar({ register, offers, chosen }: { register: Register; offers: Offer[]; chosen: Row[] }) {
  const ask = useAsk();
  return (
    <div className="bulk-bar" role="group" aria-label="Selected rows">
      <span role="status">
        {counted(chosen.length, register.noun)} selected <strong>{totalOf(register, chosen)}</strong>
      </span>
      {offers.map((offer) => {
        const rows = chosen.filter((row) => isOpenOn(offer.route, row));
        return (
          <button
            key={offer.verb}
            className="button"
            disabled={rows.length === 0}
            onClick={() => ask({ offer, register, rows })}
          >
            {offer.label} {rows.length}
          </button>
        );
      })}
    </div>
  );
}

/** Rows of a register, with the way into each, its next step, and bulk actions. */
export function RowsTable({ register, rows, isPartial }: { register: Register; rows: Row[]; isPartial?: boolean }) {
  const { routes, name } = useSession();
  const [chosenIds, setChosenIds] = useState<ReadonlySet<string>>(new Set());
  const [opened, setOpened] = useState<Row>();
  const hasPage = routes.read(recordRoute(register)) !== undefined;
  const bulk = actionsOf(routes, register).filter(({ rank }) => rank === 'bulk');
  const canChoose = (row: Row) => bulk.some((offer) => isOpenOn(offer.route, row));
  const chosen = rows.filter((row) => chosenIds.has(textOf(row.id)) && canChoose(row));
  const nameIt = (row: Row) => nameOf(register, row);
  const stepsOf = (row: Row) => actionsOn(routes, register, row).filter(({ rank }) => rank ?? !hasPage);

  function open(row: Row, cell: ReactNode) {
    const page = pageOf(routes, register, row);
    return page ? (
      <Link className="way-in" to={page}>
        {cell}
      </Link>
    ) : (
      <button className="way-in" onClick={() => setOpened(row)}>
        {cell}
      </button>
    );
  }
  const steps = (row: Row) => (
    <>
      {isLeftToAnother(row, name) && <span className="second-person">Needs a second person</span>}
      {stepsOf(row).map((offer) => (
        <ActionButton key={offer.verb} offer={offer} register={register} row={row} className="small" />
      ))}
    </>
  );

  return (
    <>
      <Table
        label={register.title}
        rows={rows}
        columns={register.columns}
        totals={{
          label: `${counted(rows.length, register.noun)}${isPartial ? ' so far' : ''}`,
          paths: register.amount && !register.isTable && rows.length > 1 ? [register.amount] : [],
        }}
        selection={
          rows.some(canChoose)
            ? { chosen: new Set(chosen.map(({ id }) => textOf(id))), onChange: setChosenIds, canChoose, nameOf: nameIt }
            : undefined
        }
        open={open}
        actions={rows.some((row) => isLeftToAnother(row, name) || stepsOf(row).length > 0) ? steps : undefined}
      />
      {chosen.length > 0 && <BulkBar register={register} offers={bulk} chosen={chosen} />}
      {opened && (
        <Dialog title={nameIt(opened)} isWide onClose={() => setOpened(undefined)}>
          <div className="form-body" tabIndex={0}>
            <WhoAsked row={opened} />
            <RecordView row={opened} named={register.columns} />
            <div className="buttons papers">
              <Papers register={register} row={opened} />
            </div>
          </div>
        </Dialog>
      )}
    </>
  );
}

export function RegisterTable({ register, query, empty }: { register: Register; query: Query; empty: ReactNode }) {
  const list = useRows(register, query);
  return (
    <Loaded query={list}>
      {(rows) =>
        rows.length === 0 ? (
          empty
        ) : (
          <>
            <RowsTable key={JSON.stringify(query)} register={register} rows={rows} isPartial={list.hasNextPage} />
            <ShowMore list={list} />
          </>
        )
      }
    </Loaded>
  );
}
