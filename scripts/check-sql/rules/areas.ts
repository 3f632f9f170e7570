import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Access } from '../accesses';
import type { Catalog } from '../catalog';
import type { DeclaredLifeCycle } from '../handed-sql';
import type { Fault, Place, Source } from '../source';
import { entitiesIn } from './entities';

/** The folders under a service's `src/`, lowest first, each with its tables and views. */
const areasSchema = z.record(z.string(), z.array(z.string()));
type Areas = z.output<typeof areasSchema>;

function misownedIn(areas: Areas, tables: string[], hasFolder: (area: string) => boolean): string[] {
  const listed = Object.values(areas).flat();
  return [
    ...Object.keys(areas)
      .filter((area) => !hasFolder(area))
      .map((area) => `there is no folder src/${area}. Correct the area's name.`),
    ...tables.filter((table) => !listed.includes(table)).map((table) => `no area owns ${table}. List it under one.`),
    ...listed.flatMap((table, i) => {
      if (!tables.includes(table)) return `${table} is not one of this service's own tables or views. Take it out.`;
      return listed.indexOf(table) < i ? `${table} is listed twice. Leave it to one area.` : [];
    }),
  ];
}

function trespassOf(areas: Areas, folder: string, table: string, isWrite: boolean): string | undefined {
  const order = Object.keys(areas);
  const owner = order.find((area) => areas[area]?.includes(table));
  if (!owner || owner === folder) return undefined;
  if (!order.includes(folder)) return `this file is in no area, but names ${table}. Move that into ${owner}.`;
  if (isWrite) return `${folder} writes ${table}, which belongs to ${owner}. Have ${owner} make the change.`;
  if (order.indexOf(owner) < order.indexOf(folder)) return undefined;
  return `${folder} reads ${table}, which belongs to the higher area ${owner}. Move the query up, or have ${owner} pass in what is needed.`;
}

export function checkAreas(
  source: Source,
  catalog: Catalog,
  schemas: string[],
  app: string,
  accesses: Access[],
  lifeCycles: DeclaredLifeCycle[],
): Fault[] {
  const path = `apps/${app}/areas.json`;
  if (!existsSync(join(source.root, path))) return [];
  const areas = areasSchema.parse(JSON.parse(readFileSync(join(source.root, path), 'utf8')));
  const everyService = schemas.map((schema) => catalog.tablesOf(schema));
  const tables = [...catalog.tablesOf(app)].filter((table) => !everyService.every((own) => own.has(table)));
  const hasFolder = (area: string) => existsSync(join(source.root, 'apps', app, 'src', area));

  const faultsAt = (place: Place, table: string, isWrite: boolean, onlyInAreas = false): Fault[] => {
    const [, owner, , folder = ''] = place.path.split('/');
    if (!tables.includes(table)) return [];
    if (!place.path.startsWith('apps/') || owner !== app || (onlyInAreas && !Object.hasOwn(areas, folder))) return [];
    const message = trespassOf(areas, folder, table, isWrite);
    return message ? [{ ...place, message }] : [];
  };
  return [
    ...misownedIn(areas, tables, hasFolder).map((message) => ({ path, line: 1, message })),
    ...entitiesIn(source).flatMap(({ entity, table }) => faultsAt(source.placeOf(entity), table, true)),
    ...lifeCycles.flatMap(({ place, table }) => faultsAt(place, table, true, true)),
    ...accesses.flatMap(({ table, verb, place, verbPlace }) => [
      ...faultsAt(place, table, verb !== 'read'),
      ...(verbPlace.path === place.path ? [] : faultsAt(verbPlace, table, true, true)),
    ]),
  ];
}
