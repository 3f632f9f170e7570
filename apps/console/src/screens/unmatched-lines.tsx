import { Link } from 'react-router';
import { type Row, textOf } from '../api/row';
import { recordPath } from '../pages/links';
import type { Screen } from '../pages/page';
import { bankLines } from '../pages/statements';
import { Candidates } from '../panels/match-candidates';
import { ActionButton } from '../registers/asking';
import { actionsOn } from '../registers/offers';
import { ShowMore } from '../registers/register-table';
import { useRows } from '../registers/rows';
import { useSession } from '../session/session';
import { Card, Heading } from '../ui/layout';
import { Facts } from '../ui/record';
import { Empty, Loaded } from '../ui/states';

/** Each line asks for its own candidates. */
const LINES_AT_ONCE = '20';
const FACTS = ['day', 'maskedAccount', 'typeName:Type', 'bankReference', 'customerReference', 'amountCents'];

function Line({ line }: { line: Row }) {
  const { routes } = useSession();
  const buttons = (
    <div className="buttons">
      <Link to={recordPath(bankLines, line)}>Open the line</Link>
      {actionsOn(routes, bankLines, line).map((offer) => (
        <ActionButton key={offer.verb} offer={offer} register={bankLines} row={line} className="small" />
      ))}
    </div>
  );
  return (
    <Card title={textOf(line.text) || textOf(line.typeName)} aside={buttons}>
      <div className="beside">
        <div>
          <Facts row={line} columns={FACTS} />
        </div>
        <Candidates register={bankLines} row={line} />
      </div>
    </Card>
  );
}

export function UnmatchedLines({ page }: { page: Screen }) {
  const list = useRows(bankLines, { status: 'open', order: 'asc', limit: LINES_AT_ONCE });
  return (
    <>
      <Heading title={page.title} about={page.about} />
      <Loaded query={list}>
        {(lines) =>
          lines.length === 0 ? (
            <div className="card">
              <Empty title="Every line is matched or explained">The next statement comes on a banking morning.</Empty>
            </div>
          ) : (
            lines.map((line) => <Line key={textOf(line.id)} line={line} />)
          )
        }
      </Loaded>
      <ShowMore list={list} />
    </>
  );
}
