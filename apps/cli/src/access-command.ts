import type { Page } from '@fisc/database';
import { validate } from '@fisc/http';
import { messageOf } from '@fisc/problems';
import type { z } from 'zod';
import type { DataFlags } from './data-command';
import { CommandFailure, EXIT } from './exit';
import { findExistingPlace, Installation } from './installation';

export const withAccess = async <T>(flags: DataFlags, work: (fisc: Installation) => Promise<T>): Promise<T> =>
  Installation.use(await findExistingPlace(flags), [], work);

/** Holds a command's arguments to the schema of its route. */
export function argumentsOf<T>(schema: z.ZodType<T>, values: object): T {
  try {
    return validate(schema, values);
  } catch (error) {
    throw new CommandFailure(`${messageOf(error)}\nAdd --help to see how it is used.`, EXIT.usage);
  }
}

export async function allPages<T>(read: (cursor: string | undefined) => Promise<Page<T>>): Promise<T[]> {
  const items: T[] = [];
  let cursor: string | undefined;
  do {
    const page = await read(cursor);
    items.push(...page.data);
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return items;
}
