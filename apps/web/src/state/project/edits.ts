// Changes to the open project that take something away, and so can be undone.
import { envNameProblem } from '@cloche/protocol/plain';
import { type Undoable, offerUndo } from '../../ui/undo.ts';
import { type Contents, mergeContents, removeEntry, selectEntry } from './contents.ts';
import { changeProject, currentProject } from './store.ts';

export function offerProjectUndo(what: string, undo: () => unknown): Undoable {
  const { id, name } = currentProject();
  const entry = {
    what,
    undo(): unknown {
      if (currentProject().id !== id)
        throw new Error(`That was in “${name}”. Open it to undo this.`);
      return undo();
    },
  };
  offerUndo(entry);
  return entry;
}

/** Undoing puts the entry back among whatever has been written since. */
export function deleteEntry(path: string): void {
  const removed = selectEntry(currentProject(), path);
  changeProject(removeEntry(currentProject(), path));
  offerProjectUndo(`Deleted ${path}`, () =>
    changeProject(
      mergeContents(currentProject(), removed, 'keep-both'),
      Object.keys(removed.files)[0],
    ),
  );
}

/** Undoing is itself such a replacement, so edits made in between are not lost either. */
export function replaceContents(next: Contents, what: string, show?: string): void {
  const { files, folders } = currentProject();
  changeProject(next, show);
  offerProjectUndo(what, () =>
    replaceContents({ files, folders }, 'Went back to the earlier files'),
  );
}

export function setVariable(name: string, value: string): void {
  changeProject({ env: { ...currentProject().env, [name]: value } });
}

export function addVariable(name: string, value: string): void {
  const problem = Object.hasOwn(currentProject().env, name)
    ? `${name} is already set`
    : envNameProblem(name);
  if (problem) throw new Error(problem);
  setVariable(name, value);
}

export function deleteVariable(name: string): void {
  const { [name]: value = '', ...env } = currentProject().env;
  changeProject({ env });
  offerProjectUndo(`Deleted ${name}`, () => addVariable(name, value));
}
