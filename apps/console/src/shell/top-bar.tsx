import { useEffect, useRef } from 'react';
import { useNavigate } from 'react-router';
import { withQuery } from '../api/client';
import { textOf } from '../api/row';
import { showClock, showDay } from '../format/time';
import { useChangeOfUser } from '../session/change-user';
import { titleOf, useSession } from '../session/session';

function SearchBox() {
  const navigate = useNavigate();
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent) {
      const isTyping = event.target instanceof Element && event.target.closest('input, textarea, select, dialog');
      if (event.key !== '/' || isTyping) return;
      event.preventDefault();
      input.current?.select();
      input.current?.focus();
    }
    addEventListener('keydown', focusOnSlash);
    return () => removeEventListener('keydown', focusOnSlash);
  }, []);
  return (
    <form
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        void navigate(withQuery('/search', { q: textOf(input.current?.value).trim() }));
      }}
    >
      <input
        ref={input}
        type="search"
        maxLength={100}
        aria-label="Search and trace"
        placeholder="Trace a confirmation, claim, warrant or trace number, or find a payee"
      />
      <kbd aria-hidden>/</kbd>
    </form>
  );
}

export function TopBar() {
  const session = useSession();
  const signOut = useChangeOfUser('logout');
  return (
    <div className="top-bar">
      {session.routes.read('/v1/payees') && <SearchBox />}
      <time dateTime={session.now}>
        {showDay(session.now)}, {showClock(session.now)}
      </time>
      <div className="user">
        <strong>{session.displayName ?? session.name}</strong>
        <span>{titleOf(session)}</span>
      </div>
      {signOut.error && <span role="alert">{signOut.error.message}</span>}
      <button className="button small" onClick={() => signOut.mutate({})}>
        Sign out
      </button>
    </div>
  );
}
