import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { get, Refusal, setCsrfToken } from '../api/client';
import { loadRoutes } from '../api/routes';
import { setZone } from '../format/time';
import { Failure, Loading } from '../ui/states';
import { ROLES, SessionContext, type SignInOptions, type User } from './session';
import { SignIn } from './sign-in';

export const SESSION_KEY = ['session'];

async function loadOptions(): Promise<SignInOptions> {
  const options = await get<SignInOptions>('/v1/auth/options');
  const rankOf = ({ roles: [role = ''] }: Pick<User, 'roles'>) => Object.keys(ROLES).indexOf(role);
  return { ...options, users: options.users.toSorted((a, b) => rankOf(a) - rankOf(b)) };
}

async function loadUser(): Promise<User> {
  const user = await get<User>('/v1/auth/session');
  setCsrfToken(user.csrfToken);
  setZone(user.timeZone);
  return user;
}

/** Shows its children only to someone who is signed in. */
export function Gate({ children }: { children: ReactNode }) {
  const options = useQuery({
    queryKey: ['options'],
    queryFn: loadOptions,
    staleTime: 'static',
  });
  const user = useQuery({ queryKey: SESSION_KEY, queryFn: loadUser, enabled: options.data?.signedIn === true });
  const roles = user.data?.roles;
  const routes = useQuery({
    queryKey: ['routes', roles],
    queryFn: () => loadRoutes(roles ?? []),
    enabled: roles !== undefined,
    staleTime: 'static',
  });
  const session = useMemo(
    () => user.data && routes.data && { ...user.data, routes: routes.data, sandboxUsers: options.data?.users ?? [] },
    [user.data, routes.data, options.data],
  );

  const hasEnded = user.error instanceof Refusal && user.error.status === 401;
  if (options.data && (!options.data.signedIn || hasEnded))
    return <SignIn options={options.data} hasEnded={hasEnded} />;
  if (session) return <SessionContext value={session}>{children}</SessionContext>;
  const failed = [options, user, routes].find((query) => query.error);
  return (
    <main className="starting">
      {failed?.error ? <Failure error={failed.error} retry={failed.refetch} /> : <Loading />}
    </main>
  );
}
