import { Reads } from '@fisc/http';
import { Controller, Param } from '@nestjs/common';
import { Tracker } from './tracker';
import { trackedSchema, trackerParams } from './tracker.schemas';

@Controller('v1/tracker')
export class TrackerController {
  constructor(private readonly tracker: Tracker) {}

  @Reads(':confirmationNumber', {
    summary: 'Show a payer the state of a payment',
    roles: 'open',
    params: trackerParams,
    returns: trackedSchema,
  })
  get(@Param('confirmationNumber') typed: string) {
    return this.tracker.find(typed);
  }
}
