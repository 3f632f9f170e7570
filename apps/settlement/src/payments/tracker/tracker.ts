import { Database, sql } from '@fisc/database';
import { Problem } from '@fisc/problems';
import { Injectable } from '@nestjs/common';
import { typedConfirmationNumber } from '../payments/confirmation-number';

/** What a payer is told of a payment. Suspense is the state's own affair, and does not show. */
@Injectable()
export class Tracker {
  constructor(private readonly database: Database) {}

  async find(typed: string) {
    const found = await this.database.first(sql`
      SELECT confirmation_number, d.name AS paid_to, method, paid_at, total_cents, refunded_cents, lines,
        CASE WHEN status NOT IN ('allocated', 'unallocated') THEN status
          WHEN settlement_day <= (SELECT max(through) FROM closes) THEN 'settled' ELSE 'received' END AS status
      FROM payments p LEFT JOIN divisions d ON d.code = p.division
      WHERE confirmation_number = ${typedConfirmationNumber(typed)}`);
    if (!found)
      throw new Problem(404, 'not_found', 'No payment has that confirmation number. Check it on the receipt.');
    return found;
  }
}
