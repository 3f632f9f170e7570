import { createContext, useContext } from 'react';
import type { Routes } from '../api/routes';

export interface User {
  name: string;
  displayName: string | null;
  roles: string[];
  agencies: string[];
  csrfToken: string | null;
  /** The business time, which a sandbox can move. */
  now: string;
  today: string;
  timeZone: string;
  sandbox: boolean;
}

export interface SignInOptions {
  signedIn: boolean;
  openId: boolean;
  sandbox: boolean;
  users: Pick<User, 'name' | 'roles' | 'agencies'>[];
}

export interface Session extends User {
  routes: Routes;
  sandboxUsers: SignInOptions['users'];
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('This part of the console needs a signed-in user.');
  return session;
}

export const ROLES: Record<string, { title: string; work: string } | undefined> = {
  bfc: { title: 'BFC accountant', work: 'Approves deposits, releases claims, reconciles' },
  banking: { title: 'Banking officer', work: 'Keeps and approves payees' },
  agency: { title: 'Agency clerk', work: 'Enters claims and refunds for one agency' },
  auditor: { title: 'Auditor', work: 'Reads everything, changes nothing' },
  admin: { title: 'Administrator', work: 'Users, keys, jobs and the clock' },
  portal: { title: 'Payment portal', work: 'Posts payments and chargebacks' },
};

export const titleOf = ({ roles, agencies }: Pick<User, 'roles' | 'agencies'>): string =>
  [...roles.map((role) => ROLES[role]?.title ?? role), ...agencies].join(' · ');
