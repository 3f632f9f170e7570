#!/usr/bin/env node
import { version } from '@fisc/release';
import { Command, CommanderError } from 'commander';
import { declareAudit } from './commands/audit';
import { declareBackup } from './commands/backup';
import { declareConvert } from './commands/convert';
import { declareDoctor } from './commands/doctor';
import { declareEncryption } from './commands/encryption';
import { declareInit } from './commands/init';
import { declareInspect } from './commands/inspect';
import { declareKeys } from './commands/keys';
import { declareMigrate } from './commands/migrate';
import { declareSandbox } from './commands/sandbox';
import { declareServe } from './commands/serve';
import { declareUsers } from './commands/users';
import { CommandFailure, EXIT } from './exit';
import { declareSettingsFile } from './settings-file';

const program = new Command('fisc')
  .description("A state's payment back office: money in, money out, and the proof that they balance.")
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();

declareSettingsFile(program);

// A command's file only declares it, and imports the code behind it when it runs: `fisc inspect` loads no Nest.
declareSandbox(program);
declareInit(program);
declareServe(program);
declareDoctor(program);
declareMigrate(program);
declareUsers(program);
declareKeys(program);
declareAudit(program);
declareEncryption(program);
declareBackup(program);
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
