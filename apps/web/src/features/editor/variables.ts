// The names of the project's variables, where code is about to read one.
import type { ProjectRecord } from '../../storage/records.ts';

const READ = /(?:(import\.meta\.)|(Deno\.)|(?<![\w$]))env(\??\.|\[['"]|\.(?:get|has)\(['"])[\w$]*$/;
const ENV_FILE = /(^|\/)\.env(\.production)?(\.local)?$/;
const PUBLIC_NAME = /^[ \t]*(?:export[ \t]+)?(VITE_\w+)[ \t]*=/gm;

/** `line` is the text before the cursor. */
export function variablesAt(
  { env, files }: Pick<ProjectRecord, 'env' | 'files'>,
  line: string,
  inBrowser: boolean,
): string[] {
  const [read, viaMeta, viaDeno, access = ''] = READ.exec(line) ?? [];
  if (!read || (viaDeno && access.endsWith('.')) || Boolean(viaMeta) !== inBrowser) return [];
  if (!inBrowser) return Object.keys(env);
  const inFiles = Object.entries(files).flatMap(([path, text]) =>
    ENV_FILE.test(path) && typeof text === 'string'
      ? Array.from(text.replace(/^\uFEFF/, '').matchAll(PUBLIC_NAME), ([, name]) => name!)
      : [],
  );
  return [...new Set([...Object.keys(env), ...inFiles])].filter((name) => name.startsWith('VITE_'));
}
