import { chunksOf, idsOf, insertRows, joinByIndex, sql } from '@fisc/database';
import { type Effect, type Guard, idsIn, lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import { warrants } from '../warrants/warrants.life-cycle';
import { type ImportedWarrant, WarrantImport } from './warrant-import.entity';

const IMPORTS = tableOf(WarrantImport);

export const WARRANT_FIELDS = sql`w.id, w.number, w.agency, w.payee_id, w.payee_name, w.issued_on, w.expires_on, w.amount_cents, w.lines`;

const importApproval = secondPerson({
  table: IMPORTS,
  noun: 'import',
  madeBy: sql`created_by`,
  request: {
    subjectType: 'warrant_import',
    waits: sql`status = 'pending'`,
    askedAt: sql`created_at`,
    seen: sql`warrant_count, total_cents`,
    description: sql`'Import of outstanding warrants: ' || warrant_count`,
    amountCents: sql`total_cents`,
    decline: 'reject',
  },
});

const numbersAreFree: Guard<WarrantImport> = async (scene, imports) => {
  const taken = await scene.rows<{ importId: string; number: string }>(sql`
    SELECT import_id, min(number) number FROM imported_warrants JOIN disbursements USING (number)
    WHERE import_id = ANY(${idsOf(imports)}) GROUP BY import_id`);
  return ({ id }) => {
    const { number } = taken.find(({ importId }) => importId === id) ?? {};
    if (number)
      throw conflict(
        'number_taken',
        `Fisc has issued a payment ${number} since the file was loaded. Reject this import.`,
      );
  };
};

const carryOver: Effect<WarrantImport> = async (tx, moved) => {
  for (const importId of idsIn(moved)) {
    const all = await tx.rows<ImportedWarrant>(
      sql`SELECT ${WARRANT_FIELDS} FROM imported_warrants w WHERE import_id = ${importId} ORDER BY number`,
    );
    await joinByIndex(tx);
    for (const chunk of chunksOf(all)) {
      const rows = chunk.map(({ lines: _, ...warrant }) => ({
        ...warrant,
        method: 'warrant' as const,
        reissueOf: null,
      }));
      const lines = chunk.flatMap(({ id, lines }) =>
        lines.map((line, i) => ({ disbursementId: id, position: i + 1, ...line })),
      );
      await warrants.startAll(tx, 'carryOver', rows, {
        along: () => tx.execute(insertRows('disbursement_lines', lines)),
        audited: ({ number, amountCents }) => ({ importId, number, amountCents }),
      });
      await tx.flush();
    }
  }
};

export const warrantImports = lifeCycle({
  title: "Imports of an older system's warrants",
  noun: 'import',
  subjectType: 'warrant_import',
  table: IMPORTS,
  states: {
    pending: 'It waits for a second person, since the bank will pay what is on its list.',
    approved: "Its warrants are Fisc's own.",
    rejected: 'It was turned down, or taken back.',
  },
  starts: { create: { means: 'BFC loads a file of outstanding warrants.', by: 'staff', to: 'pending' } },
  moves: {
    approve: {
      means: 'Its warrants are taken over, unless Fisc has used one of their numbers meanwhile.',
      by: importApproval,
      from: ['pending'],
      to: 'approved',
      guards: [numbersAreFree],
      sets: ({ actor }) => ({ approvedBy: actor.name }),
      effects: [carryOver],
    },
    reject: { means: 'Nothing is taken over.', by: 'staff', from: ['pending'], to: 'rejected' },
  },
});
