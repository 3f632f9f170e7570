import { MONEY_SERVICES } from '@fisc/contracts';
import type { Access } from '../accesses';
import type { Catalog, Column } from '../catalog';
import { GAP } from '../evaluate/values';
import type { DeclaredLifeCycle } from '../handed-sql';
import type { Fault, Place } from '../source';
import { appOf } from '../statements';
import { schemasFor } from './statements';

export interface Listed {
  table: string;
  column: string | undefined;
  guarded: readonly string[];
  states: readonly string[];
  declared: { title: string };
}

export interface Service {
  /** Of its schema, and of its folder under `apps/`. */
  name: string;
  lifeCycles: readonly Listed[];
}

function listedFor(app: string | undefined, services: Service[]): Listed[] {
  const schemas = schemasFor(
    app,
    services.map(({ name }) => name),
  );
  return services.filter(({ name }) => schemas.includes(name)).flatMap(({ lifeCycles }) => lifeCycles);
}

export function checkWrite({ app, table, verb, place, verbPlace, columnsSet }: Access, services: Service[]): Fault[] {
  const owners = listedFor(app, services).filter((listed) => listed.table === table || table === GAP);
  const [first] = owners;
  if (!first) return [];
  if (verb === 'insert') {
    const message =
      table === GAP
        ? 'the table of this insert is known only at run time, and may have a life cycle. Name the table in the source.'
        : `rows of ${table} begin only through a life cycle. Use a start of "${first.declared.title}".`;
    return [{ ...(table === GAP ? verbPlace : place), message }];
  }
  return columnsSet.flatMap(({ name, place: setAt }) => {
    if (name === GAP)
      return { ...verbPlace, message: `this may set the state of ${table}. Name the columns in the source.` };
    const owner = owners.find(({ guarded }) => guarded.includes(name));
    return owner
      ? {
          ...setAt,
          message: `${table}.${name} is written only by a life cycle. Use a move of "${owner.declared.title}".`,
        }
      : [];
  });
}

const isSame = (declared: DeclaredLifeCycle, { table, declared: { title } }: Listed) =>
  [table, GAP].includes(declared.table) && (declared.title === title || declared.title.includes(GAP));

export function checkListing(declared: DeclaredLifeCycle[], services: Service[]): Fault[] {
  const matched = new Set<Listed>();
  return declared.flatMap((one) => {
    const listed = listedFor(appOf(one.place.path), services).find(
      (other) => !matched.has(other) && isSame(one, other),
    );
    if (listed) matched.add(listed);
    return listed
      ? []
      : { ...one.place, message: `"${one.title}" is not listed. Add it to the lifeCycles of its area or service.` };
  });
}

function misfitOf({ table, name, checks }: Column, owners: Listed[]): string | undefined {
  if (owners.length === 0) return `${table}.${name} belongs to no life cycle. Declare one, and list it.`;
  const states = [...new Set(owners.flatMap(({ column, states }) => (column === name ? states : [])))].sort();
  const lists = checks
    .filter((check) => /^CHECK \(\(\w+ = (ANY \(ARRAY\[.*\]\)|'[^']*'::text)\)\)/.test(check))
    .map((check) => [...check.matchAll(/'([^']*)'/g)].map(([, value]) => value));
  const allowed = lists[0]?.filter((value) => lists.every((list) => list.includes(value))).sort();
  const remedy = `Its states are ${states.join(', ')}. Add a migration whose CHECK lists exactly those.`;
  if (states.length === 0 || allowed?.join() === states.join()) return undefined;
  return allowed
    ? `the CHECK of ${table}.${name} allows ${allowed.join(', ')}. ${remedy}`
    : `${table}.${name} has no CHECK of its values. ${remedy}`;
}

export function checkStatusColumns(catalog: Catalog, declared: DeclaredLifeCycle[], service: Service): Fault[] {
  if (!MONEY_SERVICES.some((name) => name === service.name)) return [];
  const module: Place = { path: `apps/${service.name}/src/${service.name}.module.ts`, line: 1 };
  const near = declared.filter(({ place }) => [service.name, undefined].includes(appOf(place.path)));
  return catalog.columns
    .filter(({ schema, name, isView }) => schema === service.name && !isView && /(^|_)status$/.test(name))
    .flatMap((column) => {
      const owners = service.lifeCycles.filter(
        ({ table, guarded }) => table === column.table && guarded.includes(column.name),
      );
      const message = misfitOf(column, owners);
      const place = near.find((one) => owners.some((owner) => isSame(one, owner)))?.place ?? module;
      return message ? { ...place, message } : [];
    });
}
