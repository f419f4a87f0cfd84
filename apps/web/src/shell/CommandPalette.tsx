import { type ReactNode, useState } from 'react';
import { type Command, codeEditor } from '../features/editor/handle.ts';
import { Picker } from '../ui/Picker.tsx';
import { reportFailure } from '../ui/notices.ts';
import { pageCommands } from './commands.ts';

const LABELS = {
  field: 'Command',
  placeholder: 'Type what you want to do',
  list: 'Matching commands',
  empty: 'No command matches.',
};

/** Those that have every word. A match at the start of words beats one inside them. */
function matchCommands(commands: Command[], query: string): Command[] {
  const words = query.toLowerCase().split(/[\s>]+/);
  const having = (lead: string): Command[] =>
    commands.filter(({ title }) =>
      words.every((word) => ` ${title.toLowerCase()}`.includes(lead + word)),
    );
  return [...new Set([...having(' '), ...having('')])];
}

export function CommandPalette({ onClose }: { onClose: () => void }): ReactNode {
  const [commands] = useState(() => [...pageCommands(), ...(codeEditor.current?.commands() ?? [])]);
  return (
    <Picker
      title="Run a command"
      labels={LABELS}
      find={(query) => matchCommands(commands, query)}
      draw={({ title, keys }) => (
        <>
          <span className="truncate spacer">{title}</span>
          {keys && <kbd className="keys">{keys}</kbd>}
        </>
      )}
      onClose={(command) => {
        onClose();
        if (command) reportFailure(command.run);
      }}
    />
  );
}
