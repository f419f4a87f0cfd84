// Runs the machine's programs for the set-up, and installs those that are missing.
import { execFileSync, spawnSync } from 'node:child_process';
import { locate } from '../src/jail/programs.ts';

/** Long enough for rustup to download a target. */
const ANSWER_MS = 180_000;

export class SetupError extends Error {}

/** What a command prints. Undefined if it fails. */
export function ask(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8', timeout: ANSWER_MS });
  return status === 0 ? stdout.trim() : undefined;
}

export function runApt(...args: string[]): void {
  const apt = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
  if (process.getuid?.() === 0) execFileSync('env', apt, { stdio: 'inherit' });
  else execFileSync('sudo', ['env', ...apt], { stdio: 'inherit' });
}

/** Does nothing where there is no apt. */
export async function installMissing(packages: string[]): Promise<void> {
  if (!(await locate('apt-get'))) return;
  const missing = packages.filter(
    (name) => !ask('dpkg-query', '-Wf', '${Status}', name)?.startsWith('install ok'),
  );
  if (missing.length === 0) return;
  console.log(`Installing ${missing.join(' ')}`);
  runApt('update');
  runApt('install', '-y', '--no-install-recommends', ...missing);
}
