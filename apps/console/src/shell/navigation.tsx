import { Link, NavLink, useLocation } from 'react-router';
import type { Desk, Page } from '../pages/page';
import { type Queue, useQueues } from '../registers/queues';
import { useSession } from '../session/session';
import mark from './mark.svg';
import { isAt, menuOf } from './menu-of';

const waitingAt = (queues: Queue[], pages: Page[]) =>
  queues.filter(
    ({ register, view, rows }) => rows.length > 0 && pages.some(({ path }) => path === (view.page ?? register.path)),
  );

function Count({ queues }: { queues: Queue[] }) {
  if (queues.length === 0) return null;
  const count = queues.reduce((sum, { rows }) => sum + rows.length, 0);
  return (
    <span className="count">
      {count}
      {queues.some(({ hasMore }) => hasMore) && '+'}
      <span className="unseen"> waiting</span>
    </span>
  );
}

export function Sidebar() {
  const { routes } = useSession();
  const { pathname } = useLocation();
  const queues = useQueues();

  function entry({ title, pages }: Desk) {
    const waiting = waitingAt(queues, pages);
    return (
      <li key={title}>
        <Link to={waiting[0]?.path ?? pages[0]?.path ?? '/'} aria-current={pages.some((page) => isAt(page, pathname))}>
          {title} <Count queues={waiting} />
        </Link>
      </li>
    );
  }
  return (
    <nav className="sidebar" aria-label="Main">
      <div className="brand">
        <img src={mark} alt="" /> Fisc
      </div>
      {menuOf(routes).map(({ title, desks }) => (
        <div key={title}>
          {title && <div className="area">{title}</div>}
          <ul aria-label={title || undefined}>{desks.map(entry)}</ul>
        </div>
      ))}
    </nav>
  );
}

/** The other pages of the desk that is open. */
export function DeskTabs() {
  const { routes } = useSession();
  const { pathname } = useLocation();
  const queues = useQueues();
  const desk = menuOf(routes)
    .flatMap(({ desks }) => desks)
    .find(({ pages }) => pages.some((page) => isAt(page, pathname)));
  if (!desk || desk.pages.length < 2) return null;
  return (
    <nav className="tabs" aria-label={desk.title}>
      {desk.pages.map((page) => (
        <NavLink key={page.path} to={page.path}>
          {page.title} <Count queues={waitingAt(queues, [page])} />
        </NavLink>
      ))}
    </nav>
  );
}
