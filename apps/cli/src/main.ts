import { SETTINGS, flagOf } from '@cloche/api/settings';
import { VERSION } from '@cloche/api/version';
import { DEFAULT_LIMITS, type LogEvent } from '@cloche/protocol/plain';
import { Command, CommanderError, Option } from 'commander';
import { DEFAULT_SERVER, toOrigin } from './api-client.ts';
import { addAdminCommand } from './commands/admin/admin.ts';
import { addBackupCommands } from './commands/backup.ts';
import { type DeployOptions, deploy } from './commands/deploy.ts';
import { doctor } from './commands/doctor/doctor.ts';
import { extend } from './commands/extend.ts';
import { init, listExamples } from './commands/init.ts';
import { watch } from './commands/watch.ts';
import { EXIT_CODES, Failure, toFailure } from './failure.ts';
import { followLog, formatEvent } from './log.ts';
import { Output } from './output.ts';
import { type OwnedDeployment, findDeployed, findOwned, pathOf } from './owner-tokens.ts';
import { resolveSource } from './project-source.ts';
import { settingsOf } from './settings.ts';

const output = new Output(process.argv.includes('--json'));
const serverOption = (): Option =>
  new Option('--server <url>', "the server's editor URL").env('CLOCHE_SERVER');

const program = new Command('cloche')
  .description('Deploy programs to a sandboxed WebAssembly playground, or run one.')
  .version(VERSION)
  .option('--json', 'print JSON, a value on each line, and no progress')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => {} })
  .exitOverride()
  .addHelpText(
    'after',
    `\nExit codes:\n${EXIT_CODES.map(({ code, meaning }) => `  ${code}  ${meaning}`).join('\n')}`,
  );

function ownerCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[deployment]', 'an id or a URL (default: the last one from this folder)')
    .option('--token <token>', 'the owner token, for one that was deployed elsewhere')
    .addOption(serverOption());
}

function findDeployment(...[given, options]: Parameters<typeof findOwned>): OwnedDeployment {
  const owned = findOwned(given, options);
  const { origin } = owned.server;
  if (options.server && toOrigin(options.server) !== origin)
    output.note(
      `warning: ${owned.id} was deployed to ${origin}, so --server has no effect without --token`,
      'yellow',
    );
  return owned;
}

const serve = program
  .command('serve')
  .description('run a server with the editor')
  .addHelpText('after', '\nEach option is also a variable: --data-dir is CLOCHE_DATA_DIR.')
  .action(async () => {
    const started = await (await import('@cloche/api/serve')).serve(settingsOf(serve));
    if ('problem' in started) throw new Failure('INVALID_SETTING', started.problem);
    output.result(started, `Cloche is running at ${started.url}`);
  });
for (const [name, meaning] of Object.entries(SETTINGS))
  serve.option(`--${flagOf(name)} <value>`, meaning);
for (const [name, value] of Object.entries(DEFAULT_LIMITS))
  serve.addOption(new Option(`--limit-${flagOf(name)} <n>`, `(${value})`).helpGroup('Limits:'));

program
  .command('init')
  .description("write an example's files to a folder")
  .argument('[example]', 'which one', 'hello')
  .argument('[dir]', 'where to', '.')
  .option('--list', 'name the examples')
  .action((example: string, folder: string, { list }: { list?: boolean }) =>
    list ? listExamples(output) : init(example, folder, output),
  );

program
  .command('deploy')
  .description('deploy a folder, a .wasm module or a Compute package, and print its URL')
  .argument(
    '[path]',
    "the project. A folder's .gitignore is honoured, and its .env becomes its env",
    '.',
  )
  .addOption(serverOption().default(DEFAULT_SERVER))
  .addOption(
    new Option('--access-token <token>', 'for a server that has one').env('CLOCHE_ACCESS_TOKEN'),
  )
  .addOption(
    new Option('--language <name>', 'when the files leave it open').choices([
      'typescript',
      'c',
      'rust',
      'assemblyscript',
      'wasm',
    ]),
  )
  .option('--update', "update this folder's last deployment, which keeps its URL and data")
  .option('--watch', 'update the deployment at each change, and show the logs')
  .action(async (given: string, options: DeployOptions & { watch?: boolean; update?: boolean }) => {
    const source = resolveSource(given, options.language);
    const chosen = { ...options, language: source.language };
    const origin = toOrigin(options.server);
    const live = options.update ? findDeployed(source.path, origin) : undefined;
    if (options.update && !live)
      output.note(
        `This folder has no deployment on ${origin} yet, so this is a new one.`,
        'yellow',
      );
    if (options.watch) await watch(source, chosen, output, live);
    else await deploy(source.path, source.read(), chosen, output, live);
  });

ownerCommand('logs', "print a deployment's log")
  .option('-f, --follow', 'go on until the deployment ends')
  .action(async (given: string | undefined, options: { follow?: boolean; token?: string }) => {
    const owned = findDeployment(given, options);
    const show = (event: LogEvent): void => output.result(event, ...formatEvent(event));
    if (options.follow) return followLog(owned, output, show);
    (
      await owned.server.get<{ events: LogEvent[] }>(`${pathOf(owned)}/logs`, owned.token)
    ).events.forEach(show);
  });

ownerCommand('extend', 'give a deployment another lifetime from now').action(
  (given: string | undefined, options: { token?: string }) =>
    extend(findDeployment(given, options), output),
);

ownerCommand('stop', 'end a deployment now').action(
  async (given: string | undefined, options: { token?: string }) => {
    const owned = findDeployment(given, options);
    await owned.server.delete(pathOf(owned), owned.token);
    output.result({ id: owned.id, stopped: true }, `Stopped ${owned.id}`);
  },
);

addAdminCommand(program, serverOption(), output);

program
  .command('doctor')
  .description("check a server's languages, reset path and subdomains")
  .addOption(serverOption())
  .option('--dns-server <address>', "look subdomains up there, and not with the system's resolver")
  .action((options: { server?: string }) => doctor(options, output));

addBackupCommands(program, output);

program
  .command('setup-rust')
  .description('install and build what the server needs for Rust')
  .argument('[crates]', 'a TOML file whose [dependencies] are added to the set of crates')
  .action(async (crates?: string) => {
    const { setUpRust } = await import('@cloche/builder/setup-rust');
    await setUpRust(crates);
  });

// A reader such as `head` may leave early.
process.stdout.on('error', () => process.exit());
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError && /help|version/.test(error.code))
    process.exit(error.exitCode && 2);
  const failure =
    error instanceof CommanderError
      ? new Failure('USAGE', `${error.message.replace(/^error: /, '')}\nSee "cloche --help".`)
      : toFailure(error);
  output.failure(failure);
  // A watcher or a socket may still be open.
  process.stdout.write('', () => process.exit(failure.exitCode));
}
