import { formatActiveFile } from '../features/editor/format.ts';
import { deploy, update } from '../state/deploy.ts';
import { useProject } from '../state/project/store.ts';
import { openDialog, openSearch } from '../state/view.ts';
import { reportFailure } from '../ui/notices.ts';
import { undoLast } from '../ui/undo.ts';

/** The part of each pane that takes the keyboard, in the order of the page. */
const PANE_ENTRIES =
  '.top-bar .primary, [role=treeitem][tabindex="0"], .search-form > input, .editor-body :is([role=textbox], .scroller), [role=tab][aria-selected=true]';

function focusNextPane(backwards: boolean): void {
  const entries = [...document.querySelectorAll<HTMLElement>(PANE_ENTRIES)].filter((entry) =>
    entry.checkVisibility({ visibilityProperty: true }),
  );
  const at = entries.findLastIndex((entry) =>
    entry.closest('.top-bar, nav.pane, section.pane')?.contains(document.activeElement),
  );
  entries.at((at + (backwards ? -1 : 1)) % entries.length)?.focus();
}

function commandFor({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
  target,
}: KeyboardEvent): (() => unknown) | undefined {
  const typing =
    target instanceof Element && target.closest('input, textarea, select, .monaco-editor') !== null;
  const modified = ctrlKey || metaKey;
  const chord = modified && !altKey && !shiftKey ? key.toLowerCase() : undefined;
  const form = target instanceof Element && target.closest('form[data-own-enter]');
  if (chord === 'enter')
    return form instanceof HTMLFormElement ? () => form.requestSubmit() : deploy;
  if (chord === 's') return update;
  if (chord === 'p') return () => openDialog('quick-open');
  if (chord === 'z' && !typing) return undoLast;
  // By the key's place, since Alt changes the character on a Mac.
  if (code === 'KeyF' && altKey && shiftKey && !modified) return formatActiveFile;
  const shiftedChord = modified && shiftKey && !altKey ? key.toLowerCase() : undefined;
  if (shiftedChord === 'f') return openSearch;
  if (key === 'F1' || shiftedChord === 'p') return () => openDialog('commands');
  if (key === 'F6') return () => focusNextPane(shiftKey);
  return key === '?' && !typing ? () => openDialog('shortcuts') : undefined;
}

/** Listens in the capture phase, ahead of Monaco, for which Ctrl+Enter inserts a line. */
export function startShortcuts(): void {
  window.addEventListener(
    'keydown',
    (event) => {
      const command = commandFor(event);
      if (!command) return;
      event.preventDefault();
      event.stopPropagation();
      const free =
        useProject.getState().project && !event.repeat && !document.querySelector('dialog[open]');
      if (free) reportFailure(command);
    },
    true,
  );
}
