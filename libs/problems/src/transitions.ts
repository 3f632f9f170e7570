import { conflict } from './problem';

export interface Transitions<State extends string, Action extends string> {
  /** The state that follows, or a 409 that names the states which allow the action. */
  next(state: State, action: Action): State;
  allows(state: State, action: Action): boolean;
  /** The states in which the action is possible, for set-based SQL. */
  from(action: Action): State[];
}

/** Declares a life cycle as data: for each state, the actions that it allows and where they lead. */
export function transitions<State extends string, Action extends string>(
  noun: string,
  table: Partial<Record<State, Partial<Record<Action, State>>>>,
): Transitions<State, Action> {
  const allows = (state: State, action: Action) => table[state]?.[action] !== undefined;
  const from = (action: Action) => (Object.keys(table) as State[]).filter((state) => allows(state, action));
  const next = (state: State, action: Action) => {
    const following = table[state]?.[action];
    if (following) return following;
    throw conflict(
      'wrong_state',
      `This ${noun} is ${state}. "${action}" needs one that is ${from(action).join(' or ')}.`,
    );
  };
  return { next, allows, from };
}
