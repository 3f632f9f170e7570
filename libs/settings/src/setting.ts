import { z } from 'zod';

export interface Setting<T = unknown> {
  /** The environment variable. `NAME_FILE` names a file that holds the value instead. */
  name: string;
  schema: z.ZodType<T>;
  /** The default, as it would be typed. */
  fallback?: string;
  help: string;
  /** Never shown in a message. */
  secret?: boolean;
}

export interface Section<S extends Record<string, Setting> = Record<string, Setting>> {
  title: string;
  settings: S;
}

export type ValuesOf<S extends Section> = { readonly [K in keyof S['settings']]: z.output<S['settings'][K]['schema']> };

export const section = <S extends Record<string, Setting>>(title: string, settings: S): Section<S> => ({
  title,
  settings,
});

export const setting = <T>(name: string, schema: z.ZodType<T>, fallback: string, help: string): Setting<T> => ({
  name,
  schema,
  fallback,
  help,
});

export const optional = <T>(name: string, schema: z.ZodType<T>, help: string): Setting<T | undefined> => ({
  name,
  schema: schema.optional(),
  help,
});

export const secret = <T>(name: string, schema: z.ZodType<T>, help: string): Setting<T | undefined> => ({
  ...optional(name, schema, help),
  secret: true,
});

export const text = z.string();
export const flag = z.stringbool({ error: 'expected true or false' });
export const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'expected a time such as 18:00');
export const httpUrl = z.url({ protocol: /^https?$/, error: 'expected an http or https address' });

export const whole = (min = 0, max = Number.MAX_SAFE_INTEGER) =>
  z.string().regex(/^\d+$/, 'expected a whole number').transform(Number).pipe(z.number().min(min).max(max));

export const listOf = <T>(item: z.ZodType<T, string>) =>
  z
    .string()
    .transform((value) => value.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(item));

/** `name=the bank's word`, separated by semicolons. */
export const wordsFor = <Name extends string>(names: readonly [Name, ...Name[]]) =>
  z
    .string()
    .transform((value) => value.split(';').filter((pair) => pair.trim()))
    .transform((pairs) => pairs.map((pair) => pair.split('=').map((part) => part.trim())))
    .pipe(
      z.array(
        z.tuple([z.enum(names, `expected one of ${names.join(', ')} before each =`), z.string('expected NAME=WORD')]),
      ),
    );
