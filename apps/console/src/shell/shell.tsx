import { useIsFetching, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import { Link, Route, Routes, useLocation } from 'react-router';
import { isRegister, type Page } from '../pages/page';
import { PAGES } from '../pages/table';
import { Asking } from '../registers/asking';
import { ListPage } from '../registers/list-page';
import { RecordPage } from '../registers/record-page';
import { SCREENS } from '../screens/screens';
import { SESSION_KEY } from '../session/gate';
import { useSession } from '../session/session';
import { Heading } from '../ui/layout';
import { Toasts } from '../ui/toasts';
import { CrashGuard } from './crash';
import { mayOpen } from './menu-of';
import { DeskTabs, Sidebar } from './navigation';
import { SandboxBar } from './sandbox-bar';
import { TopBar } from './top-bar';

const WayBack = ({ title, about }: { title: string; about: string }) => (
  <Heading
    title={title}
    about={
      <>
        {about} <Link to="/">Go to Today</Link>.
      </>
    }
  />
);

function PageAt({ page, isInner }: { page: Page; isInner?: boolean }) {
  const { routes } = useSession();
  if (!mayOpen(routes, page)) return <WayBack title={page.title} about="This page is not open to your role." />;
  if (isRegister(page)) return isInner ? <RecordPage register={page} /> : <ListPage register={page} />;
  const Screen = SCREENS[page.screen];
  return <Screen page={page} />;
}

function Main({ children }: { children: ReactNode }) {
  const { pathname, search } = useLocation();
  const client = useQueryClient();
  const isBusy = useIsFetching() > 0;
  const main = useRef<HTMLElement>(null);
  const lastPath = useRef(pathname);

  // A new page starts at its top, with the focus in it and the time up to date.
  useEffect(() => {
    if (lastPath.current === pathname) return;
    lastPath.current = pathname;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
    void client.invalidateQueries({ queryKey: SESSION_KEY });
  }, [pathname, client]);

  return (
    <main id="main" ref={main} tabIndex={-1} aria-busy={isBusy} data-at={pathname + search}>
      <DeskTabs />
      <CrashGuard key={pathname}>{children}</CrashGuard>
    </main>
  );
}

export function Shell() {
  const { sandbox } = useSession();
  return (
    <Toasts>
      <Asking>
        <div className="shell">
          <header className="banner">
            <a className="skip" href="#main">
              Skip to the page
            </a>
            {sandbox && <SandboxBar />}
            <TopBar />
          </header>
          <Sidebar />
          <Main>
            <Routes>
              {PAGES.map((page) => (
                <Route key={page.path} path={page.path}>
                  <Route index element={<PageAt page={page} />} />
                  {page.path !== '/' && <Route path=":key" element={<PageAt page={page} isInner />} />}
                </Route>
              ))}
              <Route path="*" element={<WayBack title="No such page" about="Nothing is at this address." />} />
            </Routes>
          </Main>
        </div>
      </Asking>
    </Toasts>
  );
}
