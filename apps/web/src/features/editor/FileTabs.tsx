import { Lock, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { nameOf, parentOf } from '../../lib/paths.ts';
import { closeFile, openFile, showLibraryFile, useProject } from '../../state/project/store.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { EntryIcon } from '../files/EntryIcon.tsx';

/** The package and the file, since so many are called index.d.ts. */
function libraryName(path: string): string {
  const owner = /.*node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+\/)/.exec(path)?.[1] ?? '';
  return owner + nameOf(path);
}

export function FileTabs(): ReactNode {
  const paths = useProject((state) => state.openPaths);
  const libraryPath = useProject((state) => state.libraryPath);
  const activePath = useProject((state) => (libraryPath ? undefined : state.activePath));
  const active = useRef<HTMLDivElement>(null);
  useEffect(() => {
    active.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [activePath, libraryPath]);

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
      {libraryPath && (
        <div ref={active} className="file-tab">
          <button
            type="button"
            title={libraryPath}
            aria-current
            onClick={() => showLibraryFile(libraryPath)}
          >
            <Lock className="muted" />
            {libraryName(libraryPath)} <span className="muted">read-only</span>
          </button>
          <IconButton label={`Close ${libraryPath}`} icon={X} onClick={() => showLibraryFile()} />
        </div>
      )}
    </nav>
  );
}
