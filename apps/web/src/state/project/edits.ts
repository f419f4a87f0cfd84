// Changes to the open project that take something away, and so can be undone.
import { envNameProblem } from '@cloche/protocol/plain';
import { offerUndo } from '../../ui/undo.ts';
import { type Contents, mergeContents, removeEntry, selectEntry } from './contents.ts';
import { changeProject, currentProject } from './store.ts';

function offer(what: string, undo: () => void): void {
  const { id, name } = currentProject();
  offerUndo({
    what,
    undo() {
      if (currentProject().id !== id)
        throw new Error(`That was in “${name}”. Open it to undo this.`);
      undo();
    },
  });
}

/** Undoing puts the entry back among whatever has been written since. */
export function deleteEntry(path: string): void {
  const removed = selectEntry(currentProject(), path);
  changeProject(removeEntry(currentProject(), path));
  offer(`Deleted ${path}`, () =>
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
  offer(what, () => replaceContents({ files, folders }, 'Went back to the earlier files'));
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
  offer(`Deleted ${name}`, () => addVariable(name, value));
}
