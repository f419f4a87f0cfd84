import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { nameOf, parentOf } from '../../lib/paths.ts';
import { closeFile, openFile, useProject } from '../../state/project/store.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { EntryIcon } from '../files/EntryIcon.tsx';

export function FileTabs(): ReactNode {
  const paths = useProject((state) => state.openPaths);
  const activePath = useProject((state) => state.activePath);
  const active = useRef<HTMLDivElement>(null);
  useEffect(() => {
    active.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [activePath]);

  return (
    <nav className="file-tabs" aria-label="Open files">
      {paths.map((path) => {
        const name = nameOf(path);
        const ambiguous = paths.some((other) => other !== path && nameOf(other) === name);
        return (
          <div key={path} ref={path === activePath ? active : undefined} className="file-tab">
            <button
              type="button"
              title={path}
              aria-current={path === activePath}
              onClick={() => openFile(path)}
              onAuxClick={({ button }) => button === 1 && closeFile(path)}
            >
              <EntryIcon path={path} kind="file" />
              {name} {ambiguous && <span className="muted">{nameOf(parentOf(path))}</span>}
            </button>
            <IconButton label={`Close ${path}`} icon={X} onClick={() => closeFile(path)} />
          </div>
        );
      })}
    </nav>
  );
}
