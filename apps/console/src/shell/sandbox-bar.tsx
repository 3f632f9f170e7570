import { useState } from 'react';
import { useChangeOfUser } from '../session/change-user';
import { titleOf, useSession } from '../session/session';
import { Dialog } from '../ui/dialog';
import { Menu } from '../ui/menu';
import { ClockForm } from './clock-form';

export function SandboxBar() {
  const { sandboxUsers } = useSession();
  const [isMovingClock, setMovingClock] = useState(false);
  const signIn = useChangeOfUser('sandbox');
  return (
    <div className="sandbox-bar">
      <p>
        <strong>Sandbox</strong> {signIn.error?.message ?? 'The money and the bank are made up.'}
      </p>
      <button className="button" onClick={() => setMovingClock(true)}>
        Move the clock
      </button>
      <Menu label="Switch user">
        {sandboxUsers.map((user) => (
          <button key={user.name} className="button" onClick={() => signIn.mutate({ user: user.name })}>
            {titleOf(user)} <code>{user.name}</code>
          </button>
        ))}
      </Menu>
      {isMovingClock && (
        <Dialog title="Move the clock" onClose={() => setMovingClock(false)}>
          <ClockForm onClose={() => setMovingClock(false)} />
        </Dialog>
      )}
    </div>
  );
}
