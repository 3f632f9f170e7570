import { type Session, sql } from '@fisc/database';
import type { Vault } from '@fisc/vault';

/** A place in one service's chain. Number 0 is its start. */
export interface Link {
  number: number;
  lastPosition: number;
  signature: string;
}

export interface Batch {
  lastPosition: number;
  entries: number;
  digest: string;
}

export type Seal = Link & Batch;
export type Head = Link & { proof: string };

export const START: Link = { number: 0, lastPosition: 0, signature: '' };
const MOST_ENTRIES_PER_SEAL = 10_000;

/** An entry's signature covers its content, so a digest of signatures covers the content too. */
export const batchOf = (session: Session, after: number, upTo: number): Promise<Batch> =>
  session.one(sql`
    SELECT coalesce(max(position), 0) AS last_position, count(*) AS entries,
      encode(sha256(convert_to(string_agg(position || ' ' || signature, ',' ORDER BY position), 'UTF8')), 'base64') AS digest
    FROM (SELECT position, signature FROM audit_log WHERE position > ${after} AND position <= ${upTo}
      ORDER BY position LIMIT ${MOST_ENTRIES_PER_SEAL}) e`);

export function sealAfter(vault: Vault, service: string, previous: Link, batch: Batch): Seal {
  const { lastPosition, entries, digest } = batch;
  const number = previous.number + 1;
  const content = JSON.stringify([service, number, previous.signature, lastPosition, entries, digest]);
  return { number, lastPosition, entries, digest, signature: vault.sign('audit seal', content) };
}

export const proofOf = (vault: Vault, service: string, { number, lastPosition, signature }: Link): string =>
  vault.sign('audit head', JSON.stringify([service, number, lastPosition, signature]));

export const isGenuine = (vault: Vault, service: string, head: Head): boolean =>
  head.number === 0 ? head.lastPosition === 0 : head.proof === proofOf(vault, service, head);
