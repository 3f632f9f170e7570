import { newKey, post, setCsrfToken } from '../api/client';
import { useChange } from '../api/hooks';
import type { Row } from '../api/row';
import { addDays, fromWallClock, showTime } from '../format/time';
import { fieldsOf } from '../forms/fields';
import { Form } from '../forms/form';
import { useSession, type User } from '../session/session';
import { useToast } from '../ui/toasts';

const CLOCK = '/v1/sandbox/clock';
const FIELDS = fieldsOf(
  { properties: { to: { format: 'date-time' } }, required: ['to'] },
  { fields: ['to:Move it to'] },
);

const become = async (user: string) =>
  setCsrfToken((await post<User>('/v1/auth/sandbox', { user }, newKey())).csrfToken);

export function ClockForm({ onClose }: { onClose: () => void }) {
  const { now, today, name, routes, sandboxUsers } = useSession();
  const toast = useToast();
  const isAdmin = routes.write(CLOCK) !== undefined;

  // Only an administrator may move it, and in a sandbox anyone may sign in as one for that moment.
  const change = useChange(async (body: Row, key) => {
    const borrowsAdmin = !isAdmin && sandboxUsers.some((user) => user.name === name);
    if (borrowsAdmin) await become('admin');
    const moved = await post<{ now: string }>(CLOCK, body, key).finally(() => borrowsAdmin && become(name));
    toast(`It is now ${showTime(moved.now)}.`);
    onClose();
  });

  const at = (days: number, time: string) => fromWallClock(`${addDays(today, days)}T${time}`) ?? now;
  const stops = [
    ['After the 13:00 close', at(0, '13:05')],
    ["After tonight's pay cycle", at(0, '19:30')],
    ['Tomorrow morning', at(1, '09:00')],
    ['In a week', at(7, '09:00')],
  ] as const;
  return (
    <Form
      fields={FIELDS}
      start={{ to: at(1, '09:00') }}
      submit="Move the clock"
      change={change}
      onSubmit={change.mutate}
      onCancel={onClose}
    >
      <p>
        It is {showTime(now)}. Each job on the way runs at its own time, and the bank answers. The clock never goes
        back.
      </p>
      <div className="buttons">
        {stops
          .filter(([, to]) => Date.parse(to) > Date.parse(now))
          .map(([label, to]) => (
            <button
              key={label}
              type="button"
              className="button small"
              disabled={change.isPending}
              onClick={() => change.mutate({ to })}
            >
              {label}
            </button>
          ))}
      </div>
    </Form>
  );
}
