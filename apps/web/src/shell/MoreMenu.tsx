import { BookOpen, Ellipsis, FileSearch, Keyboard, SquareTerminal, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { toggleDeployOnSave, useDeployOnSave } from '../state/deploy-on-save.ts';
import { openManual } from '../state/manual.ts';
import { openDialog } from '../state/view.ts';
import { type Choice, Dropdown } from '../ui/Dropdown.tsx';
import { THEMES, chooseTheme, useColorScheme } from '../ui/color-scheme.ts';
import { KEYS } from '../ui/keys.ts';
import { undoLast, useUndoables } from '../ui/undo.ts';

export function MoreMenu(): ReactNode {
  const { theme } = useColorScheme();
  const onSave = useDeployOnSave();
  const undoable = useUndoables((all) => all.at(-1));
  const commands: Choice[] = [
    ...(undoable
      ? [{ id: 'undo', title: 'Undo', detail: undoable.what, icon: Undo2, onAction: undoLast }]
      : []),
    {
      id: 'open',
      title: 'Open a file…',
      keys: KEYS.quickOpen,
      icon: FileSearch,
      onAction: () => openDialog('quick-open'),
    },
    { id: 'manual', title: 'Manual', icon: BookOpen, onAction: () => openManual() },
    {
      id: 'commands',
      title: 'All commands…',
      keys: 'F1',
      icon: SquareTerminal,
      onAction: () => openDialog('commands'),
    },
    {
      id: 'keys',
      title: 'Keyboard shortcuts',
      keys: '?',
      icon: Keyboard,
      onAction: () => openDialog('shortcuts'),
    },
  ];
  return (
    <Dropdown
      label="More"
      iconOnly
      face={<Ellipsis />}
      groups={[
        { heading: 'Commands', hideHeading: true, choices: commands },
        {
          heading: 'Deploying',
          selection: 'multiple',
          choices: [
            {
              id: 'on-save',
              title: 'Deploy on save',
              checked: onSave,
              onAction: toggleDeployOnSave,
            },
          ],
        },
        {
          heading: 'Theme',
          selection: 'single',
          choices: THEMES.map((id) => ({
            id,
            title: id,
            checked: id === theme,
            onAction: () => chooseTheme(id),
          })),
        },
      ]}
    />
  );
}
