import { daysBetween, type IsoDate } from '@fisc/calendar';
import { groupBy } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { totalOf } from './match-book';

const MOST_CANDIDATES = 10;

/** A bank line or an expected item, as the other side sees it. */
export interface Piece {
  id: string;
  day: IsoDate;
  amountCents: Cents;
  description: string;
  /** Pieces of one group may have been booked as one amount. */
  group: string;
}

export interface Candidate {
  pieces: Piece[];
  /** The target less the pieces. */
  differenceCents: Cents;
  daysApart: number;
}

/** What could stand for `target`, best first: one piece, two that add up to it, or a whole group that does. */
export function candidatesFor(target: Pick<Piece, 'day' | 'amountCents'>, pieces: Piece[]): Candidate[] {
  const byAmount = groupBy(pieces, (piece) => piece.amountCents);
  const singles = pieces.filter(({ amountCents }) => Math.sign(amountCents) === Math.sign(target.amountCents));
  const twos = pieces.flatMap((first) => {
    const second = byAmount.get(target.amountCents - first.amountCents)?.find(({ id }) => id > first.id);
    return second ? [[first, second]] : [];
  });
  const groups = [...groupBy(pieces, (piece) => piece.group).values()].filter(
    (group) => group.length > 2 && totalOf(group) === target.amountCents,
  );
  return [...singles.map((piece) => [piece]), ...twos, ...groups]
    .map((chosen) => ({
      pieces: chosen,
      differenceCents: target.amountCents - totalOf(chosen),
      daysApart: Math.max(...chosen.map(({ day }) => Math.abs(daysBetween(day, target.day)))),
    }))
    .sort(
      (a, b) =>
        Math.abs(a.differenceCents) - Math.abs(b.differenceCents) ||
        a.pieces.length - b.pieces.length ||
        a.daysApart - b.daysApart,
    )
    .slice(0, MOST_CANDIDATES);
}
