import { approvalOf } from '../api/approval';
import { isOpenOn, type Route, type Routes } from '../api/routes';
import { addressOf, fill, type Row, textOf } from '../api/row';
import { wordFor } from '../format/words';
import { type Action, listRoute, recordRoute, type Register } from '../pages/page';

/** An action that this user may take, with its route. */
export interface Offer extends Omit<Action, 'route'> {
  verb: string;
  route: Route;
}

export const inService = (path: string, service: unknown): string => path.replace('{service}', textOf(service));

function offersAt(routes: Routes, base: string, listed: Record<string, Action> = {}): Offer[] {
  const declared = Object.entries(listed).flatMap(([verb, action]) => {
    const path = action.route ?? (verb ? `${base}/${verb}` : base);
    const route = action.isLook ? routes.read(path) : routes.write(path);
    return route ? { ...action, verb, route } : [];
  });
  const others = routes.below('POST', base).filter(([verb]) => !(verb in listed));
  return [...declared, ...others.map(([verb, route]) => ({ verb, route, label: wordFor(verb) }))];
}

/** What the user may do to a record of this register, whatever its state. */
export function actionsOf(routes: Routes, register: Register, service?: unknown): Offer[] {
  const [anyService] = routes.servicesWith(listRoute(register));
  return offersAt(routes, inService(recordRoute(register), service ?? anyService), register.actions).filter(
    ({ route }) => !register.covers?.includes(route.path),
  );
}

/** Those that the record offers the user now. */
export const actionsOn = (routes: Routes, register: Register, row: Row): Offer[] =>
  actionsOf(routes, register, row.service).filter(({ route }) => isOpenOn(route, row));

/** Changes to a list as a whole. Routes that take batches are for programs, or lie behind an action. */
export function toolsOf(routes: Routes, register: Register): Offer[] {
  const behindActions = Object.values(register.actions ?? {}).flatMap(({ batch, route }) => [batch, route]);
  const tools = { '': { label: `New ${register.noun}` }, ...register.tools };
  return offersAt(routes, listRoute(register), tools)
    .filter(({ verb, route }) => verb in tools || (verb !== 'batch' && !behindActions.includes(route.path)))
    .filter(({ route }) => !register.covers?.includes(route.path));
}

/** An approval goes to the address that names this row's version, so it is refused once the record has changed. */
export function addressFor({ address, route }: Offer, row: Row): string {
  const path = address ? fill(address, row) : addressOf(route.path, row);
  const approval = approvalOf(row);
  return approval?.path === path ? approval.approve : path;
}
