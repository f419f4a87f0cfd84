// Which file of a Deno or Val Town project serves its requests.
import { ASSETS_FOLDER, type Diagnostic } from '@cloche/protocol/plain';
import { atStart } from '../../diagnostics.ts';
import { entriesOf, fieldOf } from '../../packages/edges.ts';
import type { JsonFile } from '../../project/json-file.ts';
import { findFile } from '../../typescript/find-file.ts';
import type { Sources } from './sources.ts';

export const HTTP_VAL = /\.http\.[jt]sx?$/;
const OTHER_VAL = /\.(cron|email)\.[jt]sx?$/;
const NOT_SERVED = /[._](test|bench|spec|d|config)\.\w+$|^vendor\//;
/** Deno's and Val Town's usual names, and names that others use as well. */
const OWN_STEMS = ['main', 'mod', 'backend/index'];
const SHARED_STEMS = ['src/main', 'server', 'src/server', 'app', 'src/app', 'src/mod'];
const TASK_ORDER = ['start', 'serve', 'preview', 'dev'];
const RUN =
  /\b(?:deno|deployctl)\s+(?!test|lint|fmt|check|compile|bench|task|install|cache)[^&|;]*/g;
const DENO_CODE = /\bDeno\.\w|['"](jsr:|npm:|https:\/\/(deno\.land|esm\.))/;
const DENO_SERVER = /\bDeno\.(serve|cron)\(|\/http\/server\.ts['"]/;
const HANDLER =
  /\bexport\s+default\b|\bas\s+default\b|\baddEventListener\(|\b(listen|serve|fire)\(|\bmodule\.exports\b/;

export function looksLikeServer(text: string): boolean {
  return HANDLER.test(text) || DENO_SERVER.test(text);
}

function inTasks(config?: JsonFile): string[] {
  const rank = (name: string): number => TASK_ORDER.indexOf(name) + 1 || Infinity;
  return entriesOf(config?.value.tasks)
    .filter(([name]) => !/build|test|lint|seed|migrat/.test(name))
    .sort(([a], [b]) => Math.sign(rank(a) - rank(b)) || 0)
    .flatMap(([, task]) => String(fieldOf(task, 'command') ?? task).match(RUN) ?? [])
    .flatMap(
      (command) => command.split(/[\s"']+/).find((word) => /^[^-].*\.m?[jt]sx?$/.test(word)) ?? [],
    );
}

/** The file that deno.json names for Deno Deploy. */
export function deployEntry({ tree }: Sources, config?: JsonFile): string | undefined {
  for (const keys of [
    ['deploy', 'entrypoint'],
    ['deploy', 'runtime', 'entrypoint'],
  ]) {
    const named = fieldOf(config?.value, ...keys);
    const found = typeof named === 'string' ? findFile(tree, named) : undefined;
    if (found) return found;
  }
  return undefined;
}

export function findDenoEntry(sources: Sources, config?: JsonFile): string | undefined {
  const { tree, scripts } = sources;
  const existing = (names: unknown[]): string[] =>
    names
      .flatMap((name) => (typeof name === 'string' && findFile(tree, name)) || [])
      .filter((path) => scripts.includes(path));
  const served = scripts.filter(
    (path) => !NOT_SERVED.test(path) && !path.startsWith(ASSETS_FOLDER),
  );
  const isDeno = (path: string): boolean =>
    config !== undefined || DENO_CODE.test(sources.text(path));
  const vals = served.filter((path) => HTTP_VAL.test(path));
  const { exports } = config?.value ?? {};
  const candidates = [
    ...existing(inTasks(config)),
    ...vals.filter((path) => /(^|\/)(main|index)\.http/.test(path)),
    ...vals,
    ...existing(OWN_STEMS).filter((path) => !tree.has('package.json') || isDeno(path)),
    ...existing([exports, fieldOf(exports, '.'), ...SHARED_STEMS]).filter(isDeno),
    ...served.filter((path) => DENO_SERVER.test(sources.text(path))),
    ...(served.length === 1 ? served.filter(isDeno) : []),
  ];
  return (
    deployEntry(sources, config) ??
    candidates.find((path) => HTTP_VAL.test(path) || looksLikeServer(sources.text(path))) ??
    candidates[0]
  );
}

/** On Val Town each of these files runs by itself. */
export function unusedVals(
  { scripts }: Sources,
  reached: Set<string>,
  entry: string,
): Diagnostic[] {
  return scripts
    .filter((path) => !reached.has(path))
    .flatMap((path) => {
      if (HTTP_VAL.test(path))
        return atStart(
          path,
          `This file gets no requests, since a deployment has one entry, ${entry}. Import it there, or deploy it apart.`,
        );
      const trigger = OTHER_VAL.exec(path)?.[1];
      const advice =
        trigger === 'cron'
          ? `Import it in ${entry}, and give it to Deno.cron with its schedule.`
          : 'Cloche receives no mail.';
      return trigger ? atStart(path, `This file is never run. ${advice}`) : [];
    });
}
