import { groupBy, type Session, sql } from '@fisc/database';
import type { CcLine } from './cc-document.entity';

export async function withLines<T extends { id: string }>(
  session: Session,
  documents: readonly T[],
): Promise<(T & { lines: CcLine[] })[]> {
  if (documents.length === 0) return [];
  const lines = await session.rows<CcLine>(
    sql`SELECT * FROM cc_lines WHERE document_id = ANY(${documents.map(({ id }) => id)}) ORDER BY line_number`,
  );
  const byDocument = groupBy(lines, (line) => line.documentId);
  return documents.map((document) => ({ ...document, lines: byDocument.get(document.id) ?? [] }));
}
