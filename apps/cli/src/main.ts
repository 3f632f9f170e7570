#!/usr/bin/env node
import { CommanderError } from 'commander';
import { EXIT, exitCodeOf } from './exit';
import { program } from './program';

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    return;
  }
  const detail =
    error instanceof Error ? (process.env.FISC_LOG_LEVEL === 'debug' ? error.stack : error.message) : error;
  console.error(`fisc: ${String(detail)}`);
  process.exitCode = exitCodeOf(error);
});
