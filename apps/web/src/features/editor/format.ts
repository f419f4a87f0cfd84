import type { Options } from 'prettier';
import { checkReachable } from '../../api/reachability.ts';
import { extensionOf, isScript } from '../../lib/paths.ts';
import { readFile } from '../../state/project/contents.ts';
import { currentProject, useProject, writeFile } from '../../state/project/store.ts';

const scripts = (): Promise<object[]> =>
  Promise.all([import('prettier/plugins/babel'), import('prettier/plugins/estree')]);
const styles = (): Promise<object> => import('prettier/plugins/postcss');

/** Prettier is large, so each part is loaded only when a file needs it. */
function setupFor(path: string): { parser: string; plugins: () => Promise<object[]> } | undefined {
  if (isScript(path)) return { parser: 'babel-ts', plugins: scripts };
  switch (extensionOf(path)) {
    case 'json':
      return { parser: 'json', plugins: scripts };
    case 'css':
      return { parser: 'css', plugins: async () => [await styles()] };
    case 'html':
      return {
        parser: 'html',
        plugins: async () => [
          await import('prettier/plugins/html'),
          await styles(),
          ...(await scripts()),
        ],
      };
    case 'md':
      return {
        parser: 'markdown',
        plugins: async () => [await import('prettier/plugins/markdown')],
      };
    default:
      return undefined;
  }
}

const loadedParsers = new Set<string>();

/** A browser does not try a failed import again until a reload, so none is tried during an outage. */
async function load<Parts>(parser: string, parts: () => Promise<Parts>): Promise<Parts> {
  if (!loadedParsers.has(parser)) await checkReachable();
  const loaded = await parts().catch((cause: unknown) => {
    throw new Error('The formatter could not be downloaded. Reload the page and try again.', {
      cause,
    });
  });
  loadedParsers.add(parser);
  return loaded;
}

export function canFormat(path: string): boolean {
  return setupFor(path) !== undefined;
}

export async function formatActiveFile(): Promise<void> {
  const { activePath: path = '', libraryPath, openCount } = useProject.getState();
  if (libraryPath) throw new Error('This file is read-only.');
  const text = readFile(currentProject(), path);
  const setup = setupFor(path);
  if (typeof text !== 'string' || !setup)
    throw new Error('There is no formatter for this kind of file.');

  const [{ format }, plugins] = await load(setup.parser, () =>
    Promise.all([import('prettier/standalone'), setup.plugins()]),
  );
  const options = {
    parser: setup.parser,
    plugins,
    filepath: path,
    singleQuote: true,
    printWidth: 78,
    endOfLine: 'auto',
  } as Options;
  const formatted = await format(text, options).catch((error: Error) => {
    throw new Error(`${path} cannot be formatted: ${error.message.split('\n')[0]}`);
  });
  // What was typed meanwhile is worth more than the formatting.
  const untouched =
    useProject.getState().openCount === openCount && readFile(currentProject(), path) === text;
  if (untouched && formatted !== text) writeFile(path, formatted);
}
