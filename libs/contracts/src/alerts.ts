import { z } from 'zod';
import { event, type EventContract, MONEY_SERVICES, type ServiceName } from './event';

const alertSchema = z.object({
  /** What kind of thing needs a person, such as `confirmation_late`. With the subject, it identifies the alert. */
  code: z.string(),
  subjectType: z.string(),
  subjectId: z.string(),
  /** A notice only informs. */
  severity: z.enum(['critical', 'warning', 'notice']),
  message: z.string(),
  /** Set where an agency is the one to be told. */
  agency: z.string().optional(),
  /** An address for this alert alone, such as a division's for chargebacks. */
  email: z.string().optional(),
});
export type Alert = z.output<typeof alertSchema>;

const alertIdSchema = alertSchema.pick({ code: true, subjectType: true, subjectId: true });
export type AlertId = z.output<typeof alertIdSchema>;

const KEY = 'Key: the code and the subject.';
const declare = <T>(contractOf: (service: ServiceName) => EventContract<T>) =>
  new Map<ServiceName, EventContract<T>>(MONEY_SERVICES.map((service) => [service, contractOf(service)]));

export const alertsRaised = declare((service) =>
  event(
    `${service}.alert-raised`,
    `Something needs a person. Raising an open alert again only updates it. ${KEY}`,
    alertSchema.shape,
  ),
);

export const alertsCleared = declare((service) =>
  event(`${service}.alert-cleared`, `The cause of an alert is gone. ${KEY}`, alertIdSchema.shape),
);
