import { TRANSPILED_FOLDER } from '@cloche/guest/deno';
import { transform } from 'esbuild';
import type { Files } from '../../project/files.ts';
import { type CodeLoader, loaderFor } from '../../typescript/loaders.ts';
import type { Sources } from './sources.ts';

/** Val Town's `serveFile` gives a browser the JavaScript of a TypeScript or JSX file. */
export async function transpiledFiles(sources: Sources): Promise<Files> {
  const files: Files = new Map();
  for (const path of sources.scripts.filter((each) => /\.(m?ts|[jt]sx)$/.test(each))) {
    const text = sources.text(path);
    const code = await transform(text, {
      loader: loaderFor({ path }, '') as CodeLoader,
      jsx: text.includes('@jsxImportSource') ? 'automatic' : 'transform',
      logLevel: 'silent',
    }).then(
      (result) => result.code,
      // The file may never be served. If it is, the browser's console tells why it fails.
      (error: Error) => `throw new SyntaxError(${JSON.stringify(`${path}: ${error.message}`)});`,
    );
    files.set(`${TRANSPILED_FOLDER}/${path}`, Buffer.from(code));
  }
  return files;
}
