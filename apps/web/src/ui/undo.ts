import { create } from 'zustand';
import { reportFailure, showNotice, useNotice } from './notices.ts';

const KEPT = 50;

export interface Undoable {
  /** In the past tense, such as "Deleted a.ts". */
  what: string;
  undo: () => unknown;
}

/** The newest last. They outlast their notices, in the menu. */
export const useUndoables = create<Undoable[]>(() => []);

/** For a change that has been undone. Its notice goes too. */
export function withdrawUndo(entry: Undoable): void {
  if (useNotice.getState()?.message === `${entry.what}.`) showNotice(undefined);
  useUndoables.setState((all) => all.filter((each) => each !== entry), true);
}

/** One that fails stays, so that it can be tried again. */
function undo(entry: Undoable): void {
  showNotice(undefined);
  reportFailure(async () => {
    await entry.undo();
    withdrawUndo(entry);
  });
}

export function offerUndo(entry: Undoable): void {
  useUndoables.setState((all) => [...all, entry].slice(-KEPT), true);
  showNotice({
    message: `${entry.what}.`,
    brief: true,
    action: { title: 'Undo', run: () => undo(entry) },
  });
}

export function undoLast(): void {
  const last = useUndoables.getState().at(-1);
  if (last) undo(last);
}
