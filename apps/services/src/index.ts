import type { MoneyService } from '@fisc/contracts';
import type { Type } from '@nestjs/common';

const LOADERS = {
  access: async () => (await import('../../access/src')).AccessModule,
  settlement: async () => (await import('../../settlement/src')).SettlementModule,
  spi: async () => (await import('../../spi/src')).SpiModule,
  disbursement: async () => (await import('../../disbursement/src')).DisbursementModule,
  reconciliation: async () => (await import('../../reconciliation/src')).ReconciliationModule,
};

/** The modules of these services, and of access, which every process serves. No other service's code is loaded. */
export const loadServiceModules = (services: readonly MoneyService[]): Promise<Type[]> =>
  Promise.all([LOADERS.access(), ...services.map((service) => LOADERS[service]())]);
