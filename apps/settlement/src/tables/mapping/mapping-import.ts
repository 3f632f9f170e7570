import { isDeepStrictEqual } from 'node:util';
import { newId, sql } from '@fisc/database';
import { faultsOf, type ImportChange, type ImportProblem, type ImportQuery, runImport, validate } from '@fisc/http';
import { requirePassing } from '@fisc/life-cycle';
import { formatDollars } from '@fisc/money';
import { againstRule, Problem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { chargesTable } from '../charges/charges.life-cycle';
import { newCharge } from '../charges/charges.schemas';
import { ChargesService } from '../charges/charges.service';
import { distributionFirst } from '../charges/distribution-first';
import type { DatedRow, DatedTable, Draft } from '../dated-rows/dated-row';
import { DatedRows, lockTables } from '../dated-rows/dated-rows';
import { distributionsTable } from '../distributions/distributions.life-cycle';
import { newDistribution } from '../distributions/distributions.schemas';
import { DistributionsService } from '../distributions/distributions.service';
import { Division } from '../divisions/division.entity';
import { divisionChange, newDivision } from '../divisions/divisions.schemas';
import { DivisionsService } from '../divisions/divisions.service';
import { feeSchedulesTable } from '../fees/fee-schedules.life-cycle';
import { newFeeSchedule } from '../fees/fee-schedules.schemas';
import { FeeSchedulesService } from '../fees/fee-schedules.service';
import { headingOf, type MappingRow } from './mapping-columns';
import { type Entry, type Mapping, readMapping } from './read-mapping';

type Outcome = Omit<ImportChange, 'row'>;

const CARDS = ['visa', 'mastercard', 'amex'];
/** Fields of the API that the sheet has under another key. */
const SHEET_KEYS: Record<string, string> = { code: 'division', lines: 'percent' };

/** A spreadsheet drops leading and trailing zeros, and that changes nothing. */
function plain(value: unknown): unknown {
  if (typeof value === 'string') return /^[\d.]+$/.test(value) ? Number(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner)]));
}

const holds = (record: object, values: object) =>
  Object.entries(values).every(([key, value]) => isDeepStrictEqual(plain(Reflect.get(record, key)), plain(value)));

/** `boa` or `BOA.` would otherwise make a second division, which no payment names. */
async function refuseOtherSpelling(tx: Tx, code: string): Promise<void> {
  const [other] = await tx.column<string>(sql`
    SELECT code FROM divisions WHERE lower(translate(code, '._-', '')) = lower(translate(${code}, '._-', ''))`);
  if (other) throw againstRule('division_exists', `division: there is a division ${other}. Spell it the same way.`);
}

/** Enters a Portal Mapping sheet as pending rows, through the same checks as the API's single ones. */
@Injectable()
export class MappingImport {
  constructor(
    private readonly rows: DatedRows,
    private readonly divisions: DivisionsService,
    private readonly distributions: DistributionsService,
    private readonly charges: ChargesService,
    private readonly schedules: FeeSchedulesService,
    private readonly settings: Settings,
  ) {}

  async run(tx: Tx, query: ImportQuery, bytes: Buffer) {
    const mapping = readMapping(bytes, { ...this.settings.settlement, ...this.settings.calendar, today: tx.today });
    await lockTables(tx);
    const importId = newId();
    const result = await runImport(tx, query, () => this.load(tx, mapping, importId));
    const approval = result.isPending && !query.dryRun ? importId : null;
    return { ...result, warnings: mapping.warnings, importId: approval };
  }

  private async load(tx: Tx, mapping: Mapping, importId: string) {
    const changes: ImportChange[] = [];
    const problems: ImportProblem[] = [...mapping.problems];
    const each = async <Body>(
      entries: (Entry<Body> & { lineRows?: number[] })[],
      enter: (body: Body) => Promise<Outcome>,
    ) => {
      for (const { row, body, lineRows } of entries) {
        try {
          changes.push({ row, ...(await enter(body)) });
        } catch (error) {
          if (!(error instanceof Problem)) throw error;
          for (const { key, line, message } of faultsOf(error)) {
            const worded = message.replace('fixedCents or percent', 'DIST AMT or %');
            problems.push({ row: lineRows?.[line] ?? row, column: headingOf(SHEET_KEYS[key] ?? key), message: worded });
          }
        }
      }
    };
    const seen = new Map<string, object>();
    let isPending = false;
    const enterRow = async <Row extends DatedRow>(table: DatedTable<Row>, draft: Draft<Row>) => {
      const key = JSON.stringify([table.name, table.keyOf(draft), draft.effectiveFrom]);
      if (!holds(seen.get(key) ?? draft, draft)) {
        throw againstRule('rows_disagree', `An earlier row has other values for the same ${table.noun} and date.`);
      }
      seen.set(key, draft);
      const outcome = await this.enterRow(tx, table, draft, importId);
      isPending ||= outcome.action !== 'unchanged';
      return outcome;
    };

    // A division or a distribution that is refused is told once, and not again for each row that needs it.
    const missingDivisions = new Set(mapping.divisions.map(({ body }) => body.division));
    const offered = new Set(mapping.distributions.map(({ body }) => `${body.agency} ${body.itemType}`));
    const hasDivision = ({ body }: Entry) => !body.division || !missingDivisions.has(body.division);

    await each(mapping.divisions, async (body) => {
      const outcome = await this.enterDivision(tx, body);
      missingDivisions.delete(body.division);
      return outcome;
    });
    await each(mapping.distributions, (body) =>
      enterRow(distributionsTable, this.distributions.draft(validate(newDistribution, body))),
    );
    const feesFirst = mapping.charges.toSorted(
      (a, b) => Number('feeChargeId' in a.body) - Number('feeChargeId' in b.body),
    );
    await each(feesFirst.filter(hasDivision), async (body) => {
      const draft = await this.charges.draft(tx, validate(newCharge, body));
      if (!offered.has(`${draft.distributingAgency} ${draft.itemType}`)) {
        // Until the approval, a pending distribution will do.
        await requirePassing(
          tx,
          [draft],
          distributionFirst(() => true),
        );
      }
      return enterRow(chargesTable, draft);
    });
    await each(mapping.feeSchedules.filter(hasDivision), async (body) =>
      enterRow(feeSchedulesTable, await this.schedules.draft(tx, validate(newFeeSchedule, body))),
    );
    return { changes: changes.sort((a, b) => a.row - b.row), problems, isPending };
  }

  private async enterRow<Row extends DatedRow>(
    tx: Tx,
    table: DatedTable<Row>,
    draft: Draft<Row>,
    importId: string,
  ): Promise<Outcome> {
    const versions = await this.rows.versionsOf(tx, table, draft);
    const description = `${table.describe(draft)}, from ${draft.effectiveFrom}${draft.effectiveTo ? ` to ${draft.effectiveTo}` : ''}`;
    const same = versions.find((row) => ['pending', 'approved'].includes(row.status) && holds(row, draft));
    if (same) return { action: 'unchanged', description };
    await this.rows.enter(tx, table, draft, importId);
    return { action: versions.some(({ status }) => status === 'approved') ? 'change' : 'create', description };
  }

  /** An empty cell leaves what a division has. */
  private async enterDivision(tx: Tx, { division: code, agency, ...terms }: MappingRow): Promise<Outcome> {
    const known = await tx.manager.findOneBy(Division, { code: code ?? '' });
    if (known && known.agency !== (agency ?? known.agency)) {
      throw againstRule('other_agency', `agency: ${code} belongs to agency ${known.agency}.`);
    }
    if (!known) await refuseOtherSpelling(tx, code ?? '');
    const isUnchanged = known && holds(known, terms);
    if (!known)
      await this.divisions.create(tx, validate(newDivision, { code, agency, name: code, methods: CARDS, ...terms }));
    else if (!isUnchanged)
      await this.divisions.change(
        tx,
        known.id,
        validate(divisionChange, { ...terms, reason: 'Portal Mapping import' }),
      );
    const now = await tx.manager.findOneByOrFail(Division, { code });
    const description = `Division ${code} of agency ${now.agency}: ${now.name}, taking ${now.methods.join(', ')} up to ${formatDollars(now.ceilingCents)}`;
    return { action: isUnchanged ? 'unchanged' : known ? 'change' : 'create', description };
  }
}
