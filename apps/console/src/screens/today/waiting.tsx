import { Link } from 'react-router';
import { deadlineOf } from '../../format/time';
import { totalOf } from '../../registers/bulk-dialog';
import type { Queue } from '../../registers/queues';
import { useSession } from '../../session/session';
import { Card } from '../../ui/layout';
import { Empty, Loading } from '../../ui/states';

const NO_DEADLINE = '9';

function QueueRow({ queue: { title, path, count, register, rows, hasMore, deadline, error } }: { queue: Queue }) {
  const { now } = useSession();
  const due = deadline ? deadlineOf(deadline, now) : undefined;
  return (
    <tr>
      <td className="prose">
        <Link className="way-in" to={path}>
          {title}
        </Link>
      </td>
      <td>
        {error && <span className="badge bad">Could not be loaded</span>}
        {due && <span className={`badge ${due.isNear ? 'bad' : 'waiting'}`}>{due.text}</span>}
      </td>
      <td className="number">{!error && count}</td>
      <td className="number">{!error && !hasMore && !register.isTable && totalOf(register, rows)}</td>
    </tr>
  );
}

/** The nearest deadline comes first. A queue that cannot be read is listed, so that it is not taken for empty. */
export function Waiting({ queues }: { queues: Queue[] }) {
  const shown = queues
    .filter(({ rows, error }) => rows.length > 0 || error)
    .toSorted((a, b) => (a.deadline ?? NO_DEADLINE).localeCompare(b.deadline ?? NO_DEADLINE));
  return (
    <Card title="Waiting for you">
      {queues.some(({ isPending }) => isPending) ? (
        <Loading />
      ) : shown.length === 0 ? (
        <Empty title="Nothing is waiting for you">What you entered yourself waits for a second person.</Empty>
      ) : (
        <table>
          <thead>
            <tr>
              <th scope="col">Work</th>
              <th scope="col">Deadline</th>
              <th scope="col" className="number">
                Items
              </th>
              <th scope="col" className="number">
                Total
              </th>
            </tr>
          </thead>
          <tbody>
            {shown.map((queue) => (
              <QueueRow key={queue.path} queue={queue} />
            ))}
          </tbody>
        </table>
      )}
    </Card>
  );
}
