import { hash, randomBytes } from 'node:crypto';

const PREFIX_LENGTH = 12;

export const newApiKey = (): string => `fisc_${randomBytes(32).toString('base64url')}`;

/** A key is 256 random bits, so a fast hash is as safe as a slow one. */
export const hashOfKey = (key: string): string => hash('sha256', key, 'hex');

/** Enough of a key to recognise it in a list. */
export const prefixOfKey = (key: string): string => key.slice(0, PREFIX_LENGTH);
