import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CommandFailed, run } from './run.ts';
import { aptInstall, canUseApt, distributions, installCommand } from './system-packages.mjs';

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

/** A download brings none of the system's libraries, so it may not start. */
async function downloadBrowser(): Promise<boolean> {
  const playwright = ['--filter', '@cloche/e2e', 'exec', 'playwright'];
  const flags = ['--only-shell', ...(canUseApt() ? ['--with-deps'] : [])];
  try {
    await run('pnpm', [...playwright, 'install', ...flags, 'chromium']);
  } catch (error) {
    if (error instanceof CommandFailed) return false;
    throw error;
  }
  const trial = `require('@playwright/test').chromium.launch().then((browser) => browser.close())`;
  return spawnSync(process.execPath, ['-e', trial], { cwd: 'e2e' }).status === 0;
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
  // Debian's package brings the libraries that a bare container lacks. Ubuntu's is only a stub.
  const isDebian = distributions().includes('debian') && !distributions().includes('ubuntu');
  if (isDebian && canUseApt() && (aptInstall('chromium-headless-shell') || aptInstall('chromium')))
    return findOnPath(BROWSERS);
  if (await downloadBrowser()) return undefined;
  throw new CommandFailed(
    isDebian
      ? `The browser tests need Chromium. Run: ${installCommand({ apt: 'chromium-headless-shell' })}`
      : 'The browser tests need Chromium or Chrome. Install one, or name one in CLOCHE_TEST_BROWSER',
  );
}
