import { rawSql, sql } from '@fisc/database';
import { decided, eachRow, type Guard, lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import type { DatedRow, DatedTable, DatedTerms, RowStatus } from './dated-row';

const endsAfterItStarts = eachRow<DatedRow>(({ effectiveFrom, effectiveTo }) => {
  if (effectiveTo && effectiveTo < effectiveFrom) {
    throw againstRule('ends_before_start', `effectiveTo: ${effectiveTo} is before the start, ${effectiveFrom}.`);
  }
});

/** Gives a dated table the life that all of them share: a row is entered, then approved or rejected, and never overwritten. */
export function datedTable<Row extends DatedRow>(terms: DatedTerms<Row>, ...guards: Guard<Row>[]): DatedTable<Row> {
  const { kind, noun, title, entity, summary } = terms;
  const rows = tableOf<DatedRow>(entity, { as: 'r' });
  const [name, key] = [rawSql(terms.name), rawSql(terms.keyColumns)];
  const approval = secondPerson({
    table: rows,
    noun,
    madeBy: sql`created_by`,
    request: {
      subjectType: kind,
      waits: sql`status = 'pending'`,
      askedAt: sql`created_at`,
      // Its own content never changes, but what it would take the place of can. Replaced rows count too, since
      // its own approval replaces one before the version is compared.
      seen: sql`(
        SELECT count(*) FROM ${name} WHERE (${key}) = (SELECT ${key} FROM ${name} WHERE id = r.id)
          AND status IN ('approved', 'replaced') AND effective_from <= r.effective_from)`,
      description: sql`${summary} || ', from ' || effective_from`,
      agency: sql`agency`,
      decline: 'reject',
    },
  });
  const life = lifeCycle({
    title,
    noun: 'row',
    subjectType: kind,
    table: rows,
    states: {
      pending: 'It waits for a second person, and no payment follows it.',
      approved: 'Payments within its dates follow it, unless another approved row that starts later covers them.',
      rejected: 'It was turned down.',
      replaced: 'A row with the same first day was approved in its place.',
    } satisfies Record<RowStatus, string>,
    starts: {
      create: {
        means: `BFC enters a ${noun}, by itself or in a Portal Mapping spreadsheet.`,
        by: 'staff',
        to: 'pending',
        guards: [endsAfterItStarts],
      },
    },
    moves: {
      approve: {
        means: 'It counts from the very next payment.',
        by: approval,
        from: ['pending'],
        to: 'approved',
        guards: guards as Guard<DatedRow>[],
        sets: decided,
      },
      reject: { means: 'The table stays as it was.', by: 'staff', from: ['pending'], to: 'rejected', sets: decided },
      replace: {
        means: 'It gives way to a row with the same first day, which corrects it or gives it an end.',
        by: 'approval',
        from: ['approved'],
        to: 'replaced',
      },
    },
  });
  return { ...terms, rows, approval, life };
}
