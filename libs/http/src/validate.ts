import { compiled } from '@fisc/contracts';
import { type FieldError, malformed } from '@fisc/problems';
import { z } from 'zod';

/** `lines[2].amountCents` */
export const fieldName = (path: readonly PropertyKey[], whole = 'body'): string =>
  path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step).slice(0, 60)}`))
    .join('')
    .replace(/^\./, '') || whole;

function errorsOf(issue: z.core.$ZodIssue, whole: string): FieldError[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      field: fieldName([...issue.path, key]),
      message: 'is not a field of this request',
    }));
  }
  const message = issue.message.endsWith('received undefined')
    ? 'is required'
    : issue.message.replace(/^Invalid (input|option): /, '');
  return [{ field: fieldName(issue.path, whole), message }];
}

/** The value as its schema gives it, or a 400 that names each bad field. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, whole = 'body'): T {
  const parsed = compiled(schema).safeParse(value);
  if (parsed.success) return parsed.data;
  throw malformed(parsed.error.issues.flatMap((issue) => errorsOf(issue, whole)));
}

export const NO_FIELDS = z.strictObject({});
