import './host-api.css';
import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import { getHostApi } from '../../api/catalog.ts';
import { LANGUAGE_NAMES, useLanguage } from '../../state/project/language.ts';
import { useView } from '../../state/view.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { useLoad } from '../../ui/use-load.ts';
import { mountViewer } from '../editor/monaco/viewer.ts';

function Source({ path, text }: { path: string; text: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      host.current ? mountViewer(host.current, path, text, useView.getState().apiLine) : undefined,
    [path, text],
  );
  return <div ref={host} className="host-api-source" />;
}

export function HostApiDialog({ onClose }: { onClose: () => void }): ReactNode {
  const language = useLanguage();
  const { value, error } = useLoad(useCallback(() => getHostApi(language), [language]));
  const paths = Object.keys(value?.files ?? {}).filter((path) => !path.endsWith('.d.ts'));
  const [chosen, setChosen] = useState('src/lib.rs');
  const path = paths.includes(chosen) ? chosen : paths[0];
  return (
    <Dialog
      title={`Host API for ${LANGUAGE_NAMES[language]}`}
      className="host-api"
      onClose={onClose}
    >
      <div className="dialog-row">
        {paths.length > 1 ? (
          <select
            className="control code"
            aria-label="File"
            value={path}
            onChange={({ target }) => setChosen(target.value)}
          >
            {paths.map((each) => (
              <option key={each}>{each}</option>
            ))}
          </select>
        ) : (
          <span className="code">{path}</span>
        )}
        <span className={error ? 'tone-error' : 'muted'}>{error ?? 'Read-only'}</span>
      </div>
      {path && <Source path={path} text={value?.files[path] ?? ''} />}
    </Dialog>
  );
}
