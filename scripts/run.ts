import { spawnWithSignals } from './hand-over.mjs';

export class CommandFailed extends Error {}

/** Runs a command on this terminal and passes stop signals on to it. */
export async function run(command: string, args: string[], env?: NodeJS.ProcessEnv): Promise<void> {
  const child = spawnWithSignals(command, args, {
    env: { ...process.env, ...env },
    // Package binaries are batch files on Windows.
    shell: process.platform === 'win32' && command !== 'node',
  });
  const code = await new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (status, signal) => resolve(status ?? signal));
  });
  if (code !== 0) {
    throw new CommandFailed(`"${[command, ...args].join(' ')}" ended with ${String(code)}`);
  }
}
