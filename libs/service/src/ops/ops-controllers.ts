import { Controller, type Type } from '@nestjs/common';
import { JobsController } from './jobs.controller';
import { ParkedEventsController } from './parked-events.controller';

const OPS_CONTROLLERS: Type<object>[] = [JobsController, ParkedEventsController];

/** The routes that every service has, under its own `/v1/ops/{service}/`. */
export const opsControllers = (service: string): Type[] =>
  OPS_CONTROLLERS.map((controller) => {
    @Controller(`v1/ops/${service}`)
    class ServiceOps extends controller {}
    return ServiceOps;
  });
