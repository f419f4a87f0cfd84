import type { Outcome } from '@cloche/api/backup';
import { SETTINGS, flagOf } from '@cloche/api/settings';
import { DEFAULT_LIMITS } from '@cloche/protocol/plain';
import { type Command, Option } from 'commander';
import { Failure } from '../failure.ts';
import type { Output } from '../output.ts';
import { settingsOf } from '../settings.ts';

/** The limits that a backup has to fit. */
const RESTORE_LIMITS = [
  'LIVE_DEPLOYMENTS',
  'KV_STORE_BYTES',
  'SHARE_STORE_BYTES',
  'DISK_BYTES',
] as const;

/** A command with the server's settings that say where its store is. */
function storeCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .addHelpText('after', "\nThe server's variables work too: --data-dir is CLOCHE_DATA_DIR.");
  for (const [setting, meaning] of Object.entries(SETTINGS))
    if (/^(DATA_DIR|REDIS_)/.test(setting)) command.option(`--${flagOf(setting)} <value>`, meaning);
  return command;
}

function checkName(file: string): string {
  if (file !== '-' && file !== '') return file;
  throw new Failure('USAGE', 'Name a file. A backup cannot go through a pipe.');
}

function report(outcome: Outcome, output: Output): void {
  if ('problem' in outcome) throw new Failure('INVALID_REQUEST', outcome.problem);
  for (const warning of outcome.warnings) output.note(`warning: ${warning}`, 'yellow');
  output.result(outcome.value, outcome.text);
}

export function addBackupCommands(program: Command, output: Output): void {
  storeCommand(program, 'backup', "write a server's data to a file, while it runs or not")
    .argument('<file>', 'the backup to write')
    .option('--force', 'replace the file if it exists')
    .action(async (file: string, { force }: { force?: boolean }, command: Command) => {
      const { backupCommand } = await import('@cloche/api/backup');
      report(await backupCommand(checkName(file), settingsOf(command), force), output);
    });

  const restore = storeCommand(program, 'restore', 'put a backup into SQLite or Redis')
    .argument('<file>', 'a backup, or a copy of cloche.db')
    .option('--merge', 'add to a store that is not empty, which keeps all that it has')
    .action(async (file: string, { merge }: { merge?: boolean }, command: Command) => {
      const { restoreCommand } = await import('@cloche/api/backup');
      report(await restoreCommand(checkName(file), settingsOf(command), merge), output);
    });
  for (const name of RESTORE_LIMITS) {
    const option = new Option(`--limit-${flagOf(name)} <n>`, `(${DEFAULT_LIMITS[name]})`);
    restore.addOption(option.helpGroup("The server's limits, which the backup must fit:"));
  }
}
