import { version } from '@fisc/release';
import { Command } from 'commander';
import { declareAudit } from './commands/audit';
import { declareBackup } from './commands/backup';
import { declareConvert } from './commands/convert';
import { declareDoctor } from './commands/doctor';
import { declareEncryption } from './commands/encryption';
import { declareImport } from './commands/import';
import { declareInit } from './commands/init';
import { declareInspect } from './commands/inspect';
import { declareKeys } from './commands/keys';
import { declareMigrate } from './commands/migrate';
import { declareSandbox } from './commands/sandbox';
import { declareServe } from './commands/serve';
import { declareUsers } from './commands/users';
import { declareSettingsFile } from './settings-file';

export const program = new Command('fisc')
  .description("A state's payment back office: money in, money out, and the proof that they balance.")
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .addHelpText('after', '\nExits with 0 when done, 1 on a failure or a refusal, and 2 on wrong use or wrong settings.')
  .exitOverride();

declareSettingsFile(program);

// A command's file only declares it, and imports the code behind it when it runs: `fisc inspect` loads no Nest.
program.commandsGroup('Try it:');
declareSandbox(program);
program.commandsGroup('Set it up and run it:');
declareInit(program);
declareDoctor(program);
declareMigrate(program);
declareServe(program);
program.commandsGroup('Look after it:');
declareUsers(program);
declareKeys(program);
declareAudit(program);
declareEncryption(program);
declareBackup(program);
program.commandsGroup('Work with files:');
declareImport(program);
declareInspect(program);
declareConvert(program);
program.commandsGroup('Help:').helpCommand('help [command]', 'Show how a command is used.');
