import { field, importQuery, importResultSchema } from '@fisc/http';
import { z } from 'zod';

export const payeeImportQuery = importQuery.extend({
  carriedOver: field.flag
    .default(false)
    .describe('The accounts were approved in an older system. They need no prenote or wait, only a second person.'),
});
export type PayeeImportQuery = z.output<typeof payeeImportQuery>;

export const totalledImportQuery = importQuery.extend({
  controlTotalCents: z.coerce.number().pipe(field.cents).optional().describe('What the amounts must add up to.'),
});
export type TotalledImportQuery = z.output<typeof totalledImportQuery>;

export const importResult = importResultSchema.extend({ warnings: importResultSchema.shape.problems });
export const totalledImportResult = importResult.extend({ totalCents: z.int().describe('Of all rows of the file.') });

/** What the routes of imports that have a total share. */
export const TOTALLED_IMPORT = { upload: true, query: totalledImportQuery, returns: totalledImportResult } as const;
