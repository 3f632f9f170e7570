import { newId, type Session, sql } from '@fisc/database';
import type { Exception } from '../exceptions/exception';
import { serialOf, type Warrant } from '../register/warrant';
import type { Presented } from './comparison';

export interface PresentedItem extends Presented {
  id: string;
  warrantNumber: string;
  serial: string;
  disbursementId: string | null;
  lineId: string | null;
  bankReason: string | null;
}

export interface KnownItem extends PresentedItem {
  creditLineId: string | null;
  exceptionId: string | null;
  exceptionStatus: Exception['status'] | null;
}

type Report = Presented & Pick<PresentedItem, 'warrantNumber'> & Partial<Pick<PresentedItem, 'lineId' | 'bankReason'>>;

export function newItem(report: Report): PresentedItem {
  const { warrantNumber, amountCents, presentedOn, payeeName, lineId = null, bankReason = null } = report;
  const identity = { id: newId(), serial: serialOf(warrantNumber), disbursementId: null };
  return { ...identity, warrantNumber, amountCents, presentedOn, payeeName, lineId, bankReason };
}

export const moneyOf = ({ serial, amountCents }: Pick<PresentedItem, 'serial' | 'amountCents'>): string =>
  `${serial} ${amountCents}`;

/** A statement and an exception file mean the same item when these agree. */
export const likenessOf = (item: PresentedItem): string => `${moneyOf(item)} ${item.presentedOn}`;

/** Items by a key. `take` hands each one out once, in the order given. */
export class ItemPool<Item> {
  private readonly waiting = new Map<string, Item[]>();

  constructor(items: readonly Item[], keyOf: (item: Item) => string) {
    for (const item of items) {
      const key = keyOf(item);
      if (!this.waiting.get(key)?.push(item)) this.waiting.set(key, [item]);
    }
  }

  take(key: string): Item | undefined {
    return this.waiting.get(key)?.shift();
  }
}

/**
 * Among equal items, a returned one comes first, then one in doubt, and a cleared one last. One returned in time
 * precedes one returned late: its credit would otherwise pass for the late one's, and free a paid warrant for reissue.
 */
export const itemsWithSerials = (session: Session, serials: string[]): Promise<KnownItem[]> =>
  session.rows(sql`
    SELECT i.*, e.id AS exception_id, e.status AS exception_status
    FROM presented_items i LEFT JOIN positive_pay_exceptions e ON e.item_id = i.id
    WHERE i.serial = ANY(${serials}) AND NOT i.is_withdrawn
    ORDER BY array_position(ARRAY['returned', 'open', 'paid'], e.status),
      e.decision_delivered_on <= e.returnable_until DESC NULLS LAST, i.id`);

export async function warrantsBySerial(session: Session, serials: string[]): Promise<Map<string, Warrant>> {
  const warrants = await session.rows<Warrant>(sql`SELECT * FROM warrants WHERE serial = ANY(${serials})`);
  return new Map(warrants.map((warrant) => [warrant.serial, warrant]));
}
