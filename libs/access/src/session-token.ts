import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

export const newSessionToken = (): string => randomBytes(32).toString('base64url');

/** It follows from the cookie, and not from the cookie's stored hash, so it needs no storage and cannot be read there. */
export const csrfTokenOf = (sessionToken: string): string =>
  createHmac('sha256', sessionToken).update('csrf').digest('base64url');

export function isCsrfTokenOf(sessionToken: string, header: unknown): boolean {
  const [given, expected] = [Buffer.from(String(header)), Buffer.from(csrfTokenOf(sessionToken))];
  return given.length === expected.length && timingSafeEqual(given, expected);
}
