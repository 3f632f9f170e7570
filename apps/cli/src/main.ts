#!/usr/bin/env node
import { version } from '@fisc/release';
import { Command, CommanderError } from 'commander';
import { declareConvert } from './commands/convert';
import { declareInspect } from './commands/inspect';
import { declareSandbox } from './commands/sandbox';
import { declareServe } from './commands/serve';
import { CommandFailure, EXIT } from './exit';

const program = new Command('fisc')
  .description("A state's payment back office: money in, money out, and the proof that they balance.")
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();

// A command's file only declares it, and imports the code behind it when it runs: `fisc inspect` loads no Nest.
declareSandbox(program);
declareServe(program);
declareInspect(program);
declareConvert(program);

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
