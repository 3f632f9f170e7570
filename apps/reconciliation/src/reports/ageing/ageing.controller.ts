import { Reads } from '@fisc/http';
import { Controller } from '@nestjs/common';
import { READERS } from '../../books';
import { ageingSchema } from './ageing';
import { AgeingService } from './ageing.service';

@Controller('v1/bank-ageing')
export class AgeingController {
  constructor(private readonly ageing: AgeingService) {}

  @Reads('', {
    summary: 'Age the items that are overdue at the bank, and the lines that are open',
    roles: READERS,
    returns: ageingSchema,
    report: true,
  })
  get() {
    return this.ageing.report();
  }
}
