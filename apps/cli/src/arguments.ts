import { InvalidArgumentError } from 'commander';

export function portArgument(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a port from 0 to 65535.');
  return Number(text);
}

/** Every command loads this file, so it does without the calendar library and its start-up time. */
const exists = (date: string) => new Date(date).toISOString().startsWith(date);

export function timeArgument(text: string): Date {
  const time = new Date(text);
  const isWellFormed = /^.{10}T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.test(text);
  if (!isWellFormed || Number.isNaN(time.getTime()) || !exists(text.slice(0, 10))) {
    throw new InvalidArgumentError('Give a time with its offset, such as 2027-01-04T09:00:00-06:00.');
  }
  return time;
}
