#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { declareInspect } from './commands/inspect';
import { CommandFailure, EXIT } from './exit';
import { version } from './version';

const program = new Command('fisc')
  .description("A state's payment back office: money in, money out, and the proof that they balance.")
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();

// A command's file only declares it, and imports the code behind it when it runs: `fisc inspect` loads no Nest.
const commands: ((program: Command) => void)[] = [declareInspect];
for (const declare of commands) declare(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    return;
  }
  const detail =
    error instanceof Error ? (process.env.FISC_LOG_LEVEL === 'debug' ? error.stack : error.message) : error;
  console.error(`fisc: ${String(detail)}`);
  process.exitCode = error instanceof CommandFailure ? error.exitCode : EXIT.failed;
});
