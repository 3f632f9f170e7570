import { accessesIn } from './accesses';
import type { Catalog } from './catalog';
import { declaredLifeCyclesIn, handedStatementsIn } from './handed-sql';
import { checkAreas } from './rules/areas';
import { checkControllers } from './rules/controllers';
import { checkEntities, entitiesIn } from './rules/entities';
import { checkListing, checkStatusColumns, checkWrite, type Service } from './rules/life-cycles';
import { checkStatement } from './rules/statements';
import type { Fault, Source } from './source';
import { fragmentsIn, type Statement, statementsIn } from './statements';

export interface Report {
  /** Each as `file:line: message`, in order. */
  faults: string[];
  counts: { statements: number; forms: number; rowTypes: number; entities: number; passedOver: number };
}

function linesOf(faults: Fault[]): string[] {
  const sorted = faults.toSorted((a, b) => a.path.localeCompare(b.path) || a.line - b.line);
  return [...new Set(sorted.map(({ path, line, message }) => `${path}:${line}: ${message}`))];
}

const callsAmong = (statements: Statement[]) => new Set(statements.map(({ at }) => at)).size;

export async function checkSql(source: Source, catalog: Catalog, services: Service[]): Promise<Report> {
  const schemas = services.map(({ name }) => name);
  const statements = [...statementsIn(source), ...handedStatementsIn(source)];
  const lifeCycles = declaredLifeCyclesIn(source);
  const accesses = accessesIn(source, [...statements, ...fragmentsIn(source, statements)]);
  const faults = [
    ...checkControllers(source),
    ...(await checkEntities(source, catalog, schemas)),
    ...schemas.flatMap((app) => checkAreas(source, catalog, schemas, app, accesses, lifeCycles)),
    ...accesses.flatMap((access) => checkWrite(access, services)),
    ...checkListing(lifeCycles, services),
    ...services.flatMap((service) => checkStatusColumns(catalog, lifeCycles, service)),
  ];
  for (const statement of statements) faults.push(...(await checkStatement(source, catalog, schemas, statement)));

  const whole = statements.filter(({ sql }) => !sql.gap);
  const counts = {
    statements: callsAmong(whole),
    forms: new Set(whole.map(({ sql }) => sql.text)).size,
    rowTypes: callsAmong(whole.filter(({ row }) => row)),
    entities: entitiesIn(source).length,
    passedOver: callsAmong(statements.filter(({ sql, row }) => sql.gap && !row)),
  };
  return { faults: linesOf(faults), counts };
}
