import { get, type Page } from '../api/client';
import { addressOf, isBlank, isRow, type Row, textOf } from '../api/row';
import { labelOf } from '../format/words';
import { recordRoute, type Register } from '../pages/page';
import { ShowMore } from '../registers/register-table';
import { usePages } from '../registers/rows';
import { useSession } from '../session/session';
import { Card } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { showValue } from '../ui/value';

/** Amounts are shown in dollars. Everything else is as the file has it. */
const shown = (name: string, value: unknown) => (typeof value === 'string' ? value : showValue(name, value));

function FileRecord({ record: { line, type, fields, ...rest } }: { record: Row }) {
  const named = Object.entries(isRow(fields) ? fields : rest).filter(([, value]) => !isBlank(value));
  return (
    <li className={/header|control|trailer/i.test(textOf(type)) ? 'envelope' : undefined}>
      <span className="number">{textOf(line)}</span>
      <strong>{labelOf(textOf(type))}</strong>
      <dl>
        {named.map(([name, value]) => (
          <div key={name}>
            <dt>{labelOf(name)}</dt>
            <dd>{shown(name, value)}</dd>
          </div>
        ))}
      </dl>
    </li>
  );
}

/** A NACHA, BAI2 or CC file, line by line, with each field under its name. */
export function FileViewer({ register, row }: { register: Register; row: Row }) {
  const { routes } = useSession();
  const route = `${recordRoute(register)}/records`;
  return routes.read(route) && <Records address={addressOf(route, row)} />;
}

function Records({ address }: { address: string }) {
  const list = usePages([address], (cursor) => get<Page>(address, { cursor }));
  return (
    <Card
      title="Records"
      aside={<span className="aside">Blank fields are left out, and account numbers are masked.</span>}
    >
      <Loaded query={list}>
        {(records) =>
          records.length === 0 ? (
            <Empty title="No record can be read" />
          ) : (
            <ol className="records">
              {records.map((record, at) => (
                <FileRecord key={at} record={record} />
              ))}
            </ol>
          )
        }
      </Loaded>
      <ShowMore list={list} />
    </Card>
  );
}
