import { z } from 'zod';

export const versionField = z
  .string()
  .regex(/^\w{1,64}$/, 'expected the version in the path of `approval.approve`')
  .describe('The version that was seen. Without one, the record is approved as it now stands.');

/** As `versions` in the body of a route that approves many records, it holds each to the version that it names. */
export const versionsField = z
  .record(z.guid(), versionField)
  .optional()
  .describe('By id, the `version` in the path of each `approval.approve` that was seen.');

export const approvalSchema = z.object({
  askedBy: z.string(),
  askedAt: z.string().meta({ format: 'date-time' }),
  approve: z
    .string()
    .describe('The path to POST to. It names the version that was seen, and answers 409 once that has changed.'),
  decline: z.string().describe('The path to POST to, with a `reason`.'),
});
export type Approval = z.output<typeof approvalSchema>;

/** A record in an answer, with the collections that it can belong to, such as `claims`. */
export interface ShownRecord {
  record: Record<string, unknown> & { actions: string[]; approval?: Approval | null };
  collections: readonly string[];
}

const collectionsByField = new WeakMap<z.ZodType, readonly string[]>();

/**
 * Adds `actions` to the records of a collection: the step before `:id` in their routes. It is filled in after the
 * handler has answered, so the schema's type stays that of what the handler gives.
 */
export function withActions<Schema extends z.ZodObject>(collections: string | string[], schema: Schema): Schema {
  const actions = z
    .array(z.string())
    .default([])
    .describe("What the caller can do to it now, each by the last step of its route's path.");
  collectionsByField.set(actions, [collections].flat());
  return schema.extend({ actions }) as unknown as Schema;
}

/** As `withActions`, and adds `approval`, for records that can wait for a second person. */
export function withApproval<Schema extends z.ZodObject>(collections: string | string[], schema: Schema): Schema {
  const approval = approvalSchema.nullable().default(null).describe('Null unless it waits for a second person.');
  return withActions(collections, schema.extend({ approval }) as unknown as Schema);
}

type Finder = (value: unknown) => ShownRecord[];

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function together(finders: (Finder | undefined)[]): Finder | undefined {
  const all = finders.filter((finder) => finder !== undefined);
  return all.length > 0 ? (value) => all.flatMap((finder) => finder(value)) : undefined;
}

function newFinder(schema: z.core.$ZodType): Finder | undefined {
  if (schema instanceof z.ZodNullable || schema instanceof z.ZodOptional) return newFinder(schema.unwrap());
  if (schema instanceof z.ZodUnion) return together(schema.options.map(newFinder));
  if (schema instanceof z.ZodArray) {
    const inItem = newFinder(schema.element);
    return inItem && ((value) => (Array.isArray(value) ? value.flatMap(inItem) : []));
  }
  if (!(schema instanceof z.ZodObject)) return undefined;
  const shape = schema.shape as Record<string, z.ZodType>;
  const collections = shape.actions && collectionsByField.get(shape.actions);
  return together([
    collections &&
      ((value) => (isObject(value) && value.actions ? [{ record: value as ShownRecord['record'], collections }] : [])),
    ...Object.entries(shape).map(([name, part]): Finder | undefined => {
      const inPart = newFinder(part);
      return inPart && ((value) => (isObject(value) ? inPart(value[name]) : []));
    }),
  ]);
}

const finders = new WeakMap<z.ZodType, Finder | undefined>();

/** The records with `actions` in an answer that has been through its schema, at any depth. */
export function recordsIn(schema: z.ZodType | undefined, answer: unknown): ShownRecord[] {
  if (!schema) return [];
  if (!finders.has(schema)) finders.set(schema, newFinder(schema));
  return finders.get(schema)?.(answer) ?? [];
}
