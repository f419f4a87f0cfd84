// Scripts and sheets that are named by a page which the build does not write: one that the program
// renders, or one that is served as it is. Each is built, and served at the URL that the page has.
import { ASSETS_FOLDER } from '@cloche/protocol/plain';
import { Sources } from '../platforms/node/sources.ts';
import { addressOf } from './addresses.ts';
import type { BrowserBundler, Output } from './bundler.ts';
import { NEEDS_COMPILING, PAGE, SCRIPT, STYLE } from './file-kinds.ts';
import type { Site } from './site.ts';

export interface ClientEntry {
  /** That of its URL. */
  path: string;
  file: string;
  kind: 'module' | 'classic' | 'plain';
}

/** In HTML, in a template and in JSX alike, so no parser of one of them would do. */
const TAG = /<(script|link)\b[^<>]{0,1000}>/gi;
const NAMED_FILE = /["'`=]([^\s"'`=<>?\\]{1,300}\.(?:[cm]?[jt]sx?|css))(?=[\s"'`?>\\])/g;
const VITE_CLIENT = '@vite/client';

function namedIn(site: Site, text: string, from: string): ClientEntry[] {
  return [...text.matchAll(TAG)].flatMap(([tag, name]) =>
    [...tag.matchAll(NAMED_FILE)].flatMap(([, url = '']): ClientEntry[] => {
      const path = addressOf(url, from)?.path ?? '';
      const isServed = site.served.has(path) || site.isPublic(path);
      const folders = isServed
        ? [ASSETS_FOLDER, site.config.publicFolder ?? ASSETS_FOLDER]
        : [site.config.root];
      const file = folders.map((folder) => folder + path).find((each) => site.files.has(each));
      if (!file || site.isPrivate(file) || (isServed && !NEEDS_COMPILING.test(file))) return [];
      // A component, such as Hono's <Script>, adds the type itself.
      const isModule = name === 'Script' || /\bmodule/.test(tag) || STYLE.test(file);
      return [
        {
          path,
          file,
          kind: isModule ? 'module' : NEEDS_COMPILING.test(file) ? 'classic' : 'plain',
        },
      ];
    }),
  );
}

/** `files` are the program's sources and templates. */
export function renderedEntries(site: Site, files: string[]): ClientEntry[] {
  const sources = new Sources(site.files);
  const texts = files
    .filter((file) => SCRIPT.test(file) || PAGE.test(file))
    .map((file) => sources.code(file));
  const code = texts.map((text) => text.replace(TAG, '')).join();
  // A path that the program also has outside a tag is one of its routes.
  const isRoute = (path: string): boolean =>
    ['"', "'", '`'].some((quote) => code.includes(`${quote}/${path}${quote}`));
  return distinct(texts.flatMap((text) => namedIn(site, text, ''))).filter(
    ({ path }) => !isRoute(path),
  );
}

/** TypeScript among the assets, which a page among them names. */
export function servedEntries(site: Site): ClientEntry[] {
  if (!site.served.keys().some((path) => NEEDS_COMPILING.test(path))) return [];
  return distinct(
    [...site.served]
      .filter(([path]) => PAGE.test(path))
      .flatMap(([path, bytes]) => namedIn(site, new TextDecoder().decode(bytes), path))
      .filter(({ path }) => site.served.has(path)),
  );
}

function distinct(entries: ClientEntry[]): ClientEntry[] {
  return [...new Map(entries.map((entry) => [entry.path, entry])).values()];
}

/** The page has no link to a script's CSS, so the script adds it. That is on a last line, which moves no other. */
function withStyle(site: Site, { path, style }: Output): Uint8Array {
  const text = (each: string): string => new TextDecoder().decode(site.output.get(each));
  if (!style) return site.output.get(path)!;
  const element = `Object.assign(document.createElement("style"),{textContent:${JSON.stringify(text(style))}})`;
  return Buffer.from(
    text(path).replace(
      /(?=\/\/# sourceMappingURL=\S+\s*$)/,
      () => `document.head.append(${element});\n`,
    ),
  );
}

export async function buildClientEntries(
  site: Site,
  bundler: BrowserBundler,
  entries: ClientEntry[],
): Promise<void> {
  for (const { path, file, kind } of entries)
    if (kind === 'plain') site.add(path, site.files.get(file)!);
  for (const format of ['module', 'classic'] as const) {
    const some = entries.filter(({ kind }) => kind === format);
    const outputs = await bundler.bundle(
      some.map(({ file }) => ({ path: file })),
      format,
    );
    for (const [index, { path }] of some.entries()) {
      site.add(path, withStyle(site, outputs[index]!));
      if (SCRIPT.test(path)) site.compiled.add(path);
    }
  }
}

/** Pages that are written for Vite's own server load this, to be reloaded after an edit. */
export function addViteClient(site: Site, programCode: string): void {
  if (!programCode.includes(`/${VITE_CLIENT}`)) return;
  site.add(VITE_CLIENT, Buffer.from('export {};\n'));
  site.compiled.add(VITE_CLIENT);
}
