import { type Command, Option } from 'commander';
import { DEFAULT_SERVER } from '../../api-client.ts';
import type { Output } from '../../output.ts';
import { AdminActions, type AdminOptions, type ListOptions } from './actions.ts';
import { parseDuration } from './format.ts';
import { MEASURES } from './tables.ts';

const DEPLOYMENT = ['<deployment>', 'an id or a URL'] as const;
const SHARE = ['<share>', 'an id or a link'] as const;
const CLIENT = ['<client>', 'an IP address, or a range such as 192.0.2.0/24'] as const;

interface BlockOptions {
  reason?: string;
  for?: number;
  end?: boolean;
}

export function addAdminCommand(program: Command, server: Option, output: Output): void {
  const admin = program
    .command('admin')
    .description('as the operator: list and end deployments, remove shares and block clients')
    .addOption(server.default(DEFAULT_SERVER))
    .addOption(new Option('--operator-token <token>', "the server's").env('CLOCHE_OPERATOR_TOKEN'));
  const actions = (): AdminActions => new AdminActions(admin.opts<AdminOptions>(), output);

  admin
    .command('list')
    .description('list live deployments, with their client and usage')
    .option('--client <client>', 'only those of an address or a range')
    .addOption(new Option('--sort <by>', 'the heaviest first').choices(Object.keys(MEASURES)))
    .action((options: ListOptions) => actions().list(options));

  admin
    .command('show')
    .description("show one deployment's client and usage")
    .argument(...DEPLOYMENT)
    .action((name: string) => actions().show(name));

  admin
    .command('end')
    .description('end a deployment')
    .argument(...DEPLOYMENT)
    .option('--reason <text>', 'its owner is shown this')
    .action((name: string, { reason }: { reason?: string }) => actions().end(name, reason));

  // A share's id may begin with a hyphen, and so look like an option.
  admin
    .command('remove-share')
    .description('remove a share, and keep the same files from being shared again')
    .argument(...SHARE)
    .allowUnknownOption()
    .option('--reason <text>', "for the server's log")
    .action((name: string, { reason }: { reason?: string }) => actions().removeShare(name, reason));

  admin
    .command('allow-share')
    .description("let a removed share's files be shared again")
    .argument(...SHARE)
    .allowUnknownOption()
    .action((name: string) => actions().allowShare(name));

  admin
    .command('block')
    .description('keep a client from deploying, sharing and building')
    .argument(...CLIENT)
    .option('--reason <text>', 'the client is shown this')
    .option('--for <duration>', 'such as 30m, 12h or 7d (default: until unblocked)', parseDuration)
    .option('--end', 'also end its live deployments')
    .action((client: string, { reason, for: seconds, end }: BlockOptions) =>
      actions().block({ client, reason, seconds, endDeployments: end }),
    );

  admin
    .command('blocks')
    .description('list the blocks in force')
    .action(() => actions().blocks());

  admin
    .command('unblock')
    .description('remove a block')
    .argument(...CLIENT)
    .action((client: string) => actions().unblock(client));
}
