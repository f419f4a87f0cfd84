// Finds the package that a bundled file came from, and that package's licence.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest } from '../workspaces.ts';

export interface Notice {
  title: string;
  texts: string[];
}

const LICENCE_FILE = /^(licen[cs]e|copying)([.-]|$)/i;
const NOTICE_FILE = /^(notice|third.?party)/i;
const CODE_FILE = /\.([cm]?[jt]s|json|map)$/;
/** A README's section on the licence counts only if it has the terms, and not just their name. */
const LICENCE_SECTION = /^#+ *licen[cs]e\b([^]*permission is hereby granted[^]*?)(?=^#|$(?![^]))/im;

/** The innermost folder of `node_modules` that holds the file. */
export function packageFolder(file: string): string {
  const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0];
  if (!folder) throw new Error(`${file} is bundled, but belongs to no package`);
  return folder;
}

function readFiles(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && pattern.test(entry.name) && !CODE_FILE.test(entry.name))
    .map(({ name }) => name)
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8'));
}

/** `fallback` is the licence of a package that is known to be published without its own. */
export function packageNotice(folder: string, fallback?: string): Notice {
  const { name, version } = readManifest(folder);
  const licences = readFiles(folder, LICENCE_FILE);
  if (licences.length === 0) {
    const text = LICENCE_SECTION.exec(readFiles(folder, /^readme/i).join('\n'))?.[1] ?? fallback;
    if (!text) {
      throw new Error(
        `${name} ${version} is bundled, but ${folder} has no licence. Add its text to scripts/notices/embedded.ts, or stop using the package.`,
      );
    }
    licences.push(text);
  }
  return { title: `${name} ${version}`, texts: [...licences, ...readFiles(folder, NOTICE_FILE)] };
}
