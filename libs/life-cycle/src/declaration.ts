import type { IsoDate } from '@fisc/calendar';
import type { Identified, Sql } from '@fisc/database';
import type { Problem } from '@fisc/problems';
import type { Change, Tx } from '@fisc/write-path';
import type { Guard } from './guard';
import type { SecondPerson } from './second-person';
import type { Key, Table } from './table';

/** New values of a row's fields. SQL is worked out on the row as it was. */
export type Values<Row> = { [Field in keyof Row]?: Row[Field] | Sql };

/** A row with its new values, and the state that it left. A new row left none. */
export interface Moved<Row, State = string> {
  row: Row;
  /** The row as it was. */
  old: Row;
  was: State | undefined;
}

/** What a move `sets` on a row that keeps who decided it, and when. */
export const decided = ({ actor, now }: Tx) => ({ decidedBy: actor.name, decidedAt: now });

export const rowsIn = <Row>(moved: readonly Moved<Row>[]): Row[] => moved.map(({ row }) => row);

export const idsIn = (moved: readonly Moved<Identified>[]): string[] => moved.map(({ row }) => row.id);

/** What else follows from a move, in its transaction: events, alerts, and the moves of other nouns. */
export type Effect<Row, State = string> = (tx: Tx, moved: Moved<Row, State>[], reason: string | null) => unknown;

/** A journal event that is posted for only some of the rows. */
export interface Posting<Row, State, Event> {
  event: Event;
  from?: readonly State[];
  to?: readonly State[];
  /** In words for the manual, and as a test of the row before the move. */
  if?: readonly [words: string, holds: (row: Row) => boolean];
}

/**
 * Who makes a move. Where several can, it names the least authority that is enough. With `approval`, it is part of
 * something that a second person approves in the same transaction, and cannot be made otherwise.
 */
export type Mover = 'staff' | 'portal' | 'bank' | 'system' | 'approval' | SecondPerson;

interface Step<Row, State, Event> {
  /** A sentence for the manual. */
  means: string;
  by: Mover;
  guards?: readonly Guard<Row>[];
  posts?: readonly (Event | Posting<Row, State, Event>)[];
  /** Its action in the audit log. The default is its name in snake case. With false, only its cause is audited. */
  audit?: string | false;
  effects?: readonly Effect<Row, State>[];
}

/** A way in which a row comes to be. */
export interface Start<Row, State, Event> extends Step<Row, State, Event> {
  /** With a list, each row brings its own status. */
  to: State | readonly State[];
  /** What the audit log keeps of the row. The default is all of it. */
  audited?: (row: Row) => object;
}

interface MoveBase<Row, State extends string, Event> extends Step<Row, State, Event> {
  from: readonly State[];
  /** One state, one for each old state, or a list to `pick` from. Without one, the row keeps its state. */
  to?: State | Partial<Record<State, State>> | readonly State[];
  /** It is given the row with the caller's values. */
  pick?: (row: Row) => State;
  /** Values that the move always sets. */
  sets?: (tx: Tx, to: State) => Values<Row>;
  /** What its audit entry keeps beside the values that change. It is given the row as it was. */
  audited?: (row: Row, was: State, to: State) => Pick<Change, 'before' | 'after'>;
  /** The refusal of a row in another state, where the usual words would mislead. */
  refusal?: (row: Row) => Problem;
}

/**
 * A wrong move is refused, unless `otherwise` says that the row is passed over, silently or with the caller's alert.
 * The bank's news cannot be refused, so its moves must say which.
 */
export type Move<Row, State extends string, Event> = MoveBase<Row, State, Event> &
  ({ by: 'bank'; otherwise: 'skip' | 'alert' } | { by: Exclude<Mover, 'bank'>; otherwise?: 'skip' | 'alert' });

export interface Declaration<
  Row extends object,
  State extends string = string,
  StartName extends string = string,
  MoveName extends string = string,
  Event extends string = string,
> {
  /** Its heading in the manual, such as `ACH payments`. */
  title: string;
  /** What a refusal calls one. */
  noun: string;
  /** Its name in the audit log. */
  subjectType: string;
  table: Table<Row>;
  /** The field that holds the state. The default is `status`. */
  field?: keyof Row & string;
  /**
   * For a state that is not stored, but follows from other fields. Only its moves write those. With none, it follows
   * from another table, and a move writes nothing to its own.
   */
  derived?: { from: readonly (keyof Row & string)[]; stateOf: (row: Row, now?: Date) => NoInfer<State> };
  /** The values that mark its rows, where a table holds more than one noun. */
  only?: Partial<Row>;
  /** Each state, with a sentence for the manual. */
  states: Record<State, string>;
  /** Journals an event for some of its rows, on a date. */
  post?: (tx: Tx, event: Event, keys: readonly Key[], on: IsoDate) => void;
  starts: Record<StartName, Start<NoInfer<Row>, NoInfer<State>, NoInfer<Event>>>;
  moves: Record<MoveName, Move<NoInfer<Row>, NoInfer<State>, NoInfer<Event>>>;
}

/** Where a move leads from one of its states. */
export function targetsOf<State extends string>(
  { to }: Pick<Move<never, State, string>, 'to'>,
  from: State,
): readonly State[] {
  if (to === undefined) return [from];
  if (typeof to === 'string') return [to];
  return isList(to) ? to : [to[from] ?? from];
}

const isList = <State>(to: object): to is readonly State[] => Array.isArray(to);
