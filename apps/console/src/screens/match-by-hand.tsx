import { useState } from 'react';
import type { Query } from '../api/client';
import { isOpenOn } from '../api/routes';
import { type Row, textOf } from '../api/row';
import { dollars, sumCents } from '../format/money';
import { counted } from '../format/words';
import { nameOf, type Register, type Screen } from '../pages/page';
import { bankLines, expectedItems } from '../pages/statements';
import { MatchButton, MATCHES } from '../panels/match-candidates';
import { ShowMore } from '../registers/register-table';
import { useRows } from '../registers/rows';
import { useSession } from '../session/session';
import { Card, Figures, Heading } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';

/** One side of a match: what is open, and which of it is chosen. */
function useSide(register: Register, query: Query) {
  const list = useRows(register, { ...query, order: 'asc' });
  const [chosen, onChange] = useState<ReadonlySet<string>>(new Set());
  const route = useSession().routes.write(MATCHES);
  const canChoose = (row: Row) => isOpenOn(route, row);
  const rows = (list.data ?? []).filter((row) => chosen.has(textOf(row.id)) && canChoose(row));
  return {
    list,
    selection: { chosen, onChange, canChoose, nameOf: (row: Row) => nameOf(register, row) },
    ids: rows.map(({ id }) => id),
    cents: sumCents(rows.map(({ amountCents }) => amountCents)),
    howMany: counted(rows.length, register.noun),
  };
}

function Side({ title, side, columns }: { title: string; side: ReturnType<typeof useSide>; columns: string[] }) {
  return (
    <Card title={title}>
      <Loaded query={side.list}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty title="None is open" />
          ) : (
            <Table label={title} rows={rows} columns={columns} selection={side.selection} />
          )
        }
      </Loaded>
      <ShowMore list={side.list} />
    </Card>
  );
}

export function MatchByHand({ page }: { page: Screen }) {
  const lines = useSide(bankLines, { status: 'open' });
  const items = useSide(expectedItems, { open: 'true' });
  const differenceCents = lines.cents - items.cents;
  const match = {
    lineIds: lines.ids,
    itemIds: items.ids,
    description: `${lines.howMany} for ${items.howMany}`,
    amountCents: Number(lines.cents),
  };
  return (
    <>
      <Heading title={page.title} about={page.about} />
      <div className="card tally" role="status">
        <Figures
          figures={[
            [lines.howMany, dollars(lines.cents)],
            [items.howMany, dollars(items.cents)],
            ['Difference', dollars(differenceCents)],
          ]}
        />
        {lines.ids.length > 0 && items.ids.length > 0 && (
          <MatchButton match={match} differenceCents={differenceCents} className="primary" />
        )}
      </div>
      <div className="columns">
        <Side title="Open bank lines" side={lines} columns={['day', 'text', 'amountCents']} />
        <Side title="Expected items" side={items} columns={['expectedOn:Expected', 'description', 'amountCents']} />
      </div>
    </>
  );
}
