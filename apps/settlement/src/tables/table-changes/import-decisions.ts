import { sql } from '@fisc/database';
import { anyOf, approvedBy, type Guard, judgeOf, whenever } from '@fisc/life-cycle';
import type { Charge } from '../charges/charge.entity';
import { chargesTable } from '../charges/charges.life-cycle';
import { distributionFirst } from '../charges/distribution-first';
import { collectionOf, type DatedRow, type DatedTable } from '../dated-rows/dated-row';
import { distributionsTable } from '../distributions/distributions.life-cycle';
import { feeSchedulesTable } from '../fees/fee-schedules.life-cycle';

/** In the order of approval: the distribution comes first. */
export const DATED_TABLES: DatedTable<DatedRow>[] = [distributionsTable, chargesTable, feeSchedulesTable];

const waitsInImport = ({ status, importId }: DatedRow) => status === 'pending' && importId !== null;

/** An import's own distributions are approved before its charges, so they count already. */
const importHasDistributions: Guard<DatedRow> = async (scene, rows) => {
  const charges = await scene.rows<Charge>(
    sql`SELECT * FROM charges WHERE status = 'pending' AND import_id = ANY(${rows.map(({ importId }) => importId)})`,
  );
  const judge = await judgeOf(scene, charges, [
    distributionFirst((pending, charge) => pending.importId === charge.importId),
  ]);
  const refusals = new Map(charges.filter(judge).map((charge) => [charge.importId, judge(charge)]));
  return ({ importId }) => {
    const refusal = refusals.get(importId);
    if (refusal) throw refusal;
  };
};

const collections = DATED_TABLES.map(collectionOf);

/** Each row of an import offers the decision on all of it. One person entered them all. */
export const IMPORT_APPROVAL = {
  offeredOn: { collections, verb: 'approve-import' },
  action: anyOf(
    ...DATED_TABLES.map(({ rows, approval }) =>
      approvedBy(approval, whenever(rows, waitsInImport, importHasDistributions)),
    ),
  ),
};

export const IMPORT_REJECTION = {
  offeredOn: { collections, verb: 'reject-import' },
  action: anyOf(...DATED_TABLES.map(({ rows }) => whenever(rows, waitsInImport))),
};
