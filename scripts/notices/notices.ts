// Writes the package's third-party notices from what the builds say that they bundled.
import { globSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readManifest } from '../workspaces.ts';
import { MISSING_LICENCES, embeddedNotices } from './embedded.ts';
import { type Notice, packageFolder, packageNotice } from './packages.ts';

/** A build leaves this file beside its output: the packages' files in it, as relative paths. */
export const BUNDLE_LIST = 'bundled.json';
const BUILDS = ['the editor', 'the engine'];

const INTRODUCTION = `Third-party notices

Cloche's package contains the software, fonts and icons below, inside its editor, its JavaScript
engine and its type declarations. The dependencies that npm installs beside Cloche carry their own
licences. A text that several entries share is printed once.`;

export function bundledNotices(lists: string[]): Notice[] {
  const folders = lists.flatMap((list) =>
    (JSON.parse(readFileSync(list, 'utf8')) as string[]).map((file) =>
      packageFolder(resolve(dirname(list), file)),
    ),
  );
  return [...new Set(folders)].map((folder) =>
    packageNotice(folder, MISSING_LICENCES[readManifest(folder).name]),
  );
}

export function formatNotices(notices: Notice[]): string {
  const printedUnder = new Map<string, string>();
  const rule = '='.repeat(80);
  const sections = [...new Map(notices.map(({ title, texts }) => [title, texts]))]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([title, texts]) => {
      const parts = texts.map((given) => {
        const text = given.replaceAll('\r\n', '\n').replace(/^\n+|\s+$/g, '');
        const earlier = printedUnder.get(text);
        if (earlier) return `See the text above, under "${earlier}".`;
        printedUnder.set(text, title);
        return text;
      });
      return [`${rule}\n${title}\n${rule}`, ...parts].join('\n\n');
    });
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}

export function thirdPartyNotices(root: string): string {
  const lists = globSync(`{apps,packages}/*/dist/**/${BUNDLE_LIST}`, { cwd: root });
  if (lists.length < BUILDS.length) {
    throw new Error(
      `The builds of ${BUILDS.join(' and ')} must each write a ${BUNDLE_LIST}. Found: ${lists.join(', ') || 'none'}`,
    );
  }
  const bundled = bundledNotices(lists.map((list) => join(root, list)));
  return formatNotices([...bundled, ...embeddedNotices(root)]);
}
