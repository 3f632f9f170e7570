import { MONEY_SERVICES } from '@fisc/contracts';
import { DeliveryPause } from '@fisc/file-exchange';
import { Controller, type Type } from '@nestjs/common';
import { ApprovalsController } from './approvals.controller';
import { auditController } from './audit.controller';
import { DeliveryPauseController } from './delivery-pause.controller';
import { JobsController } from './jobs.controller';
import { ParkedEventsController } from './parked-events.controller';

/** The routes that every service has, under its own `/v1/ops/{service}/`. */
export function opsControllers(service: string, providers: Type[]): Type[] {
  const holdsMoney = MONEY_SERVICES.some((name) => name === service);
  const controllers: Type<object>[] = [
    ...(service === 'sandbox' ? [] : [ApprovalsController]),
    JobsController,
    ParkedEventsController,
    auditController(['auditor', holdsMoney ? 'bfc' : 'admin']),
    ...(providers.includes(DeliveryPause) ? [DeliveryPauseController] : []),
  ];
  return controllers.map((controller) => {
    @Controller(`v1/ops/${service}`)
    class ServiceOps extends controller {}
    return ServiceOps;
  });
}
