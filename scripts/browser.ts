import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CommandFailed, run } from './run.ts';

/** The headless shell is first, since it draws no window and so takes less CPU time. */
const BROWSERS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

async function aptInstall(name: string): Promise<void> {
  await run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', name], {
    DEBIAN_FRONTEND: 'noninteractive',
  });
}

/** The Chromium for the browser tests. Undefined stands for Playwright's own download. */
export async function ensureBrowser(): Promise<string | undefined> {
  const chosen = process.env.CLOCHE_TEST_BROWSER;
  if (chosen && !existsSync(chosen)) {
    throw new CommandFailed(`CLOCHE_TEST_BROWSER names ${chosen}, which does not exist`);
  }
  const found = chosen || findOnPath(BROWSERS);
  if (found) return found;

  console.log('▸ Installing Chromium for the browser tests');
  // The system's package brings the libraries that a bare container lacks.
  if (process.getuid?.() === 0 && findOnPath(['apt-get'])) {
    await run('apt-get', ['update', '-qq']);
    // Not every distribution packages the headless shell.
    await aptInstall('chromium-headless-shell').catch(() => aptInstall('chromium'));
    return findOnPath(BROWSERS);
  }
  await run('pnpm', ['--filter', '@cloche/e2e', 'exec', 'playwright', 'install', 'chromium']);
  return undefined;
}
