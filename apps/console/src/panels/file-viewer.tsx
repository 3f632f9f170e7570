import { get, type Page } from '../api/client';
import { isOpenOn } from '../api/routes';
import { addressOf, isBlank, isRow, type Row, rowsOf, textOf, valueAt } from '../api/row';
import { labelOf } from '../format/words';
import { recordRoute, type Register } from '../pages/page';
import { ShowMore } from '../registers/register-table';
import { usePages } from '../registers/rows';
import { useSession } from '../session/session';
import { Card } from '../ui/layout';
import { PartsTable } from '../ui/record';
import { Empty, Loaded } from '../ui/states';
import { showValue } from '../ui/value';

/** Amounts are shown in dollars. Everything else is as the file has it. */
const shown = (name: string, value: unknown) => (typeof value === 'string' ? value.trim() : showValue(name, value));

/** Some formats give each field's columns and meaning, and others only its value. */
function fieldsOf({ fields, line: _line, type: _type, remittance, ...rest }: Row): Row[] {
  const { invoices: _invoices, ...decoded } = isRow(remittance) ? remittance : {};
  const plain = Object.entries({ ...(isRow(fields) && fields), ...rest, ...decoded }).map(([name, value]) => ({
    name,
    value,
  }));
  return [...rowsOf(fields), ...plain].filter(
    ({ value }) => !isBlank(typeof value === 'string' ? value.trim() : value),
  );
}

function FileRecord({ record }: { record: Row }) {
  const { line, type } = record;
  const invoices = rowsOf(valueAt(record, 'remittance.invoices.lines'));
  return (
    <li className={/header|control|trailer|^batch$/i.test(textOf(type)) ? 'envelope' : undefined}>
      <span className="number">{textOf(line)}</span>
      <strong>{labelOf(textOf(type))}</strong>
      <dl>
        {fieldsOf(record).map(({ name, value, start, end, meaning }, at) => (
          <div key={at}>
            <dt>
              {labelOf(textOf(name))} {start !== undefined && <small>{[...new Set([start, end])].join('–')}</small>}
            </dt>
            <dd>
              {shown(textOf(name), value)} {meaning !== undefined && <em>{textOf(meaning)}</em>}
            </dd>
          </div>
        ))}
      </dl>
      {invoices.length > 0 && <PartsTable label={`Invoices of line ${textOf(line)}`} rows={invoices} />}
    </li>
  );
}

/** A NACHA, BAI2 or CC file, line by line, with each field under its name. */
export function FileViewer({ register, row }: { register: Register; row: Row }) {
  const { routes } = useSession();
  const route = `${recordRoute(register)}/records`;
  return isOpenOn(routes.read(route), row) && <Records address={addressOf(route, row)} />;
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
