import { entityWritesIn } from './entities';
import { conflictsIn } from './handed-sql';
import type { Place, Source } from './source';
import { appOf, type Statement } from './statements';
import { columnsSet, tableUsesIn, wordsOf } from './table-uses';

/** A read or a write of a table, by SQL or through an entity. */
export interface Access {
  app: string | undefined;
  table: string;
  verb: 'read' | 'insert' | 'update' | 'delete';
  /** Where the table is named. */
  place: Place;
  /** Where the write is ordered, which may be another file. */
  verbPlace: Place;
  columnsSet: { name: string; place: Place }[];
}

export function accessesIn(source: Source, statements: Statement[]): Access[] {
  const bySql = statements.flatMap(({ app, sql }) =>
    tableUsesIn(sql.text).map(({ table, offset, write }): Access => ({
      app,
      table,
      verb: write?.verb ?? 'read',
      place: sql.placeAt(offset),
      verbPlace: sql.placeAt(write?.offset ?? offset),
      columnsSet: write?.columns.map((word) => ({ name: word.text, place: sql.placeAt(word.offset) })) ?? [],
    })),
  );
  const byEntity = entityWritesIn(source).map(({ at, table, verb, columns }): Access => {
    const place = source.placeOf(at);
    const columnsSet = columns.map((name) => ({ name, place }));
    return { app: appOf(place.path), table, verb, place, verbPlace: place, columnsSet };
  });
  const byConflict = conflictsIn(source).map(({ table, onConflict }): Access => {
    const place = onConflict.placeAt(0);
    const set = columnsSet(wordsOf(onConflict.text)).map((word) => ({
      name: word.text,
      place: onConflict.placeAt(word.offset),
    }));
    return { app: appOf(place.path), table, verb: 'read', place, verbPlace: place, columnsSet: set };
  });
  return [...bySql, ...byEntity, ...byConflict];
}
