import { Database, sql } from '@fisc/database';
import { Reads } from '@fisc/http';
import { Problem } from '@fisc/problems';
import { Controller, Param } from '@nestjs/common';
import { typedConfirmationNumber } from '../payments/confirmation-number';
import { trackedSchema, trackerParams } from './tracker.schemas';

@Controller('v1/tracker')
export class TrackerController {
  constructor(private readonly database: Database) {}

  @Reads(':confirmationNumber', {
    summary: 'Show a payer the state of a payment',
    roles: 'open',
    params: trackerParams,
    returns: trackedSchema,
  })
  async get(@Param('confirmationNumber') typed: string) {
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
