// A change to the text of several files, which is undone and redone as one.
import { mergeChange } from '../../lib/text-edits.ts';
import { type Undoable, withdrawUndo } from '../../ui/undo.ts';
import { readFile } from './contents.ts';
import { offerProjectUndo, replaceContents } from './edits.ts';
import { changeProject, currentProject, useProject } from './store.ts';

const KEPT = 50;

/** By path. */
export type Texts = Map<string, string>;

interface Rewrite {
  what: string;
  /** These two change places each time that it is undone or redone. */
  from: Texts;
  to: Texts;
  undone: boolean;
  offer?: Undoable;
}

let rewrites: Rewrite[] = [];

useProject.subscribe(({ openCount }, before) => {
  if (openCount !== before.openCount) rewrites = [];
});

function offer(rewrite: Rewrite): void {
  rewrite.offer = offerProjectUndo(rewrite.what, () => reverse(rewrite));
}

/** Later edits stay. Where one is in the way, the file goes back whole, and that can be undone. */
function reverse(rewrite: Rewrite, done: Texts = new Map()): void {
  const { files, folders } = currentProject();
  const texts = new Map(done);
  const overwritten: string[] = [];
  for (const [path, earlier] of rewrite.from) {
    const current = readFile({ files, folders }, path);
    if (done.has(path) || typeof current !== 'string') continue;
    const merged = mergeChange(rewrite.to.get(path)!, earlier, current);
    if (merged === undefined) overwritten.push(path);
    texts.set(path, merged ?? earlier);
  }
  if (rewrite.offer) withdrawUndo(rewrite.offer);
  Object.assign(rewrite, { from: rewrite.to, to: rewrite.from, undone: !rewrite.undone });
  if (!rewrite.undone) offer(rewrite);
  const next = { files: { ...files, ...Object.fromEntries(texts) }, folders };
  if (overwritten.length === 0) changeProject(next);
  else replaceContents(next, `Also undid later edits to ${overwritten.join(', ')}`);
}

/** For a change that the caller is about to make. */
export function recordRewrite(to: Texts, what: string): void {
  const { files } = currentProject();
  const from = new Map(Array.from(to.keys(), (path) => [path, files[path] as string]));
  const rewrite = { what, from, to, undone: false };
  rewrites = [...rewrites, rewrite].slice(-KEPT);
  offer(rewrite);
}

export function rewriteFiles(texts: Texts, what: string): void {
  recordRewrite(texts, what);
  changeProject({ files: { ...currentProject().files, ...Object.fromEntries(texts) } });
}

/** Monaco gives a file one kind of line end. */
function sameLines(a: string | undefined, b: string): boolean {
  return a !== undefined && a.replace(/\r\n?/g, '\n') === b.replace(/\r\n?/g, '\n');
}

/** Takes the other files along, if an undo or redo in one file was its part of a rewrite. */
export function followUndo(path: string, before: string, after: string): boolean {
  const rewrite = rewrites.findLast(
    ({ from, to }) => sameLines(to.get(path), before) && sameLines(from.get(path), after),
  );
  if (rewrite) reverse(rewrite, new Map([[path, rewrite.from.get(path)!]]));
  return rewrite !== undefined;
}
