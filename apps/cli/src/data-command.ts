import type { Command } from 'commander';

export interface DataFlags {
  data?: string;
  json?: boolean;
}

/** Declares a command that works on the database directly. */
export const dataCommand = (parent: Command, usage: string, description: string): Command =>
  parent
    .command(usage)
    .description(description)
    .option('--data <dir>', "the folder of an embedded database, or a sandbox's (default: FISC_DATA)")
    .option('--json', 'print the result as JSON');

/** For an option that can be repeated, or hold several values with commas between them. */
export const listArgument = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(/[\s,]+/).filter(Boolean),
];
