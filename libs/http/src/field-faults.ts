import type { FieldError, Problem } from '@fisc/problems';

export interface FieldFault {
  /** The last name of the field's path. */
  key: string;
  /** Which of the request's `lines` or `bankAccounts` it is in. */
  line: number;
  message: string;
}

/** The API's refusal of what a file asked for, taken apart so that it can be told by row and column. */
export function faultsOf(problem: Problem): FieldFault[] {
  const [, field = '', message = problem.message] = /^([\w.[\]]+): (.*)$/s.exec(problem.message) ?? [];
  const errors = (problem.extras.errors as FieldError[] | undefined) ?? [{ field, message }];
  return errors.map((error) => {
    const text =
      error.message === 'is required' ? 'It is empty. Fill it in' : error.message.replace(/^(needs|cannot)/, 'It $1');
    return {
      key:
        error.field
          .split('.')
          .at(-1)
          ?.replace(/\[\d+\]$/, '') ?? '',
      line: Number(/^(?:lines|bankAccounts)\[(\d+)\]/.exec(error.field)?.[1] ?? 0),
      message: text.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, '.'),
    };
  });
}
