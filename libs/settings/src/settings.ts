import { accessSettings } from './sections/access';
import { alertSettings } from './sections/alert';
import { bankSettings } from './sections/bank';
import { calendarSettings } from './sections/calendar';
import { databaseSettings } from './sections/database';
import { achSettings, disbursementSettings, journalSettings } from './sections/disbursement';
import { exchangeSettings } from './sections/exchange';
import { kafkaSettings } from './sections/kafka';
import { limitSettings } from './sections/limits';
import { positivePaySettings } from './sections/positive-pay';
import { reconciliationSettings } from './sections/reconciliation';
import { serverSettings } from './sections/server';
import { settlementSettings } from './sections/settlement';
import { spiSettings } from './sections/spi';
import type { ValuesOf } from './setting';

export const SECTIONS = {
  server: serverSettings,
  database: databaseSettings,
  kafka: kafkaSettings,
  access: accessSettings,
  limits: limitSettings,
  calendar: calendarSettings,
  exchange: exchangeSettings,
  bank: bankSettings,
  settlement: settlementSettings,
  spi: spiSettings,
  disbursement: disbursementSettings,
  ach: achSettings,
  journal: journalSettings,
  reconciliation: reconciliationSettings,
  positivePay: positivePaySettings,
  alerts: alertSettings,
};

type Values = { readonly [K in keyof typeof SECTIONS]: ValuesOf<(typeof SECTIONS)[K]> };

/** Every setting, validated, by section. It is a class only so that Nest can inject it. */
export class Settings extends (Object as unknown as new () => Values) {}
