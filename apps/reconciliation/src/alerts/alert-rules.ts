import type { Settings } from '@fisc/settings';
import { z } from 'zod';
import { type Alert, SEVERITIES } from './alert.entity';

type Wording = Pick<Alert, 'severity' | 'message'>;
type Addresses = Pick<Settings['alerts'], 'staffEmails' | 'agencyEmails'>;

const LONGEST_PAUSE_MINUTES = 240;
const address = z.email();

/** Whether an alert that is raised again is worth telling again: it got worse, or it is a notice of something else. */
export function isNews(known: Wording, raised: Wording): boolean {
  if (SEVERITIES.indexOf(raised.severity) > SEVERITIES.indexOf(known.severity)) return true;
  return raised.severity === 'notice' && raised.message !== known.message;
}

/** Staff are spared an agency's notices, unless nobody else would get them. */
export function recipientsOf(
  { severity, agency, email }: Pick<Alert, 'severity' | 'agency' | 'email'>,
  { staffEmails = [], agencyEmails = [] }: Addresses,
): string[] {
  const outsiders = agencyEmails.filter((entry) => entry.agency === agency).map((entry) => entry.address);
  // A user typed this one, so anything but one plain address could add a recipient or a header.
  if (email && address.safeParse(email).success) outsiders.push(email);
  const staff = severity === 'notice' && outsiders.length > 0 ? [] : staffEmails;
  return [...new Set([...outsiders, ...staff])];
}

/** 1, 2, 4… minutes after the first, second, third failure, and at most four hours. */
export const pauseMinutes = (failures: number): number => Math.min(2 ** (failures - 1), LONGEST_PAUSE_MINUTES);
