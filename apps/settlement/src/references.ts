import { hash } from 'node:crypto';
import { conflict, type Problem } from '@fisc/problems';

/** Tells a repeat from another request under the same reference. It is stored, so what callers pass must never change. */
export const fingerprintOf = (content: unknown[]): string =>
  hash('sha256', JSON.stringify(content), 'base64').slice(0, 22);

export const referenceReused = (noun: string, { id, reference }: { id: string; reference: string }): Problem =>
  conflict(
    'reference_reused',
    `reference: "${reference}" belongs to ${noun} ${id}, whose content differs. Give a new ${noun} a new reference.`,
    { existingId: id },
  );
