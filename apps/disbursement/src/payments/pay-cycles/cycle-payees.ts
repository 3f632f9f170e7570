import type { Session } from '@fisc/database';
import { loadPayees, type PayeeWithAccounts } from '../../payees';

const MOST_KEPT = 20_000;

type Loading = Promise<Map<string, PayeeWithAccounts>>;

/** The payees of one cycle, which changes none of them until its end. Most vendors have many claims. */
export class CyclePayees {
  private readonly asked = new Map<string, Loading>();

  constructor(private readonly session: Session) {}

  /** Sends its statements at once. */
  async load(ids: readonly string[]): Promise<PayeeWithAccounts[]> {
    if (this.asked.size > MOST_KEPT) this.asked.clear();
    const unknown = ids.filter((id) => !this.asked.has(id));
    if (unknown.length > 0) {
      const loading = loadPayees(this.session, unknown);
      this.session.unanswered.add(loading);
      for (const id of unknown) this.asked.set(id, loading);
    }
    const sources = ids.map((id) => this.asked.get(id) as Loading);
    const payees = [];
    for (const [i, id] of ids.entries()) payees.push((await sources[i])?.get(id) as PayeeWithAccounts);
    return payees;
  }
}
