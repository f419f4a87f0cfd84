import type { ShareRequest } from '@cloche/protocol/plain';
import { ArrowUpRight, Play, Unlink } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import icon from '../../public/icon.svg?raw';
import { getShare } from '../api/shares.ts';
import { mainFile } from '../state/project/contents.ts';
import { Placeholder } from '../ui/Placeholder.tsx';
import { useLoad } from '../ui/use-load.ts';
import { Output } from './Output.tsx';
import { type Place, Source } from './Source.tsx';
import { useRun } from './use-run.ts';

const PANES = ['Code', 'Preview'] as const;

interface Props {
  /** The share's link. */
  editorUrl: string;
  locked: boolean;
}

function Shared({ share, editorUrl, locked }: Props & { share: ShareRequest }): ReactNode {
  const { files, name = 'Shared project', openFile } = share;
  const [run, start] = useRun(share, locked);
  const [place, setPlace] = useState<Place>(() => ({
    path: openFile ?? mainFile({ files, folders: [] }) ?? '',
  }));
  /** The one that a narrow frame has room for. */
  const [pane, setPane] = useState<(typeof PANES)[number]>('Code');
  useEffect(() => {
    document.title = `${name} · Cloche`;
  }, [name]);

  function startAndShow(): void {
    setPane('Preview');
    start();
  }

  return (
    <div className="embed" data-pane={pane}>
      <header>
        <img src={`data:image/svg+xml,${encodeURIComponent(icon)}`} alt="" width={20} height={20} />
        <h1 className="truncate" title={name}>
          {name}
        </h1>
        <a
          className="text-button small quiet"
          href={editorUrl}
          target="_blank"
          rel="noreferrer"
          aria-label="Edit in Cloche"
        >
          <span>
            Edit<span className="embed-wide"> in Cloche</span>
          </span>
          <ArrowUpRight />
        </a>
        {pane === 'Code' && (run.status === 'idle' || run.status === 'expired') && (
          <button
            type="button"
            className="text-button small primary embed-narrow"
            onClick={startAndShow}
          >
            <Play />
            Run
          </button>
        )}
      </header>
      <main>
        <Source files={files} place={place} onChoose={(path) => setPlace({ path })} />
        <section className="pane embed-output" aria-label="Output">
          <Output
            run={run}
            editorUrl={editorUrl}
            onRun={startAndShow}
            onJump={({ file, line }) => {
              if (!Object.hasOwn(files, file)) return;
              setPlace({ path: file, line });
              setPane('Code');
            }}
          />
        </section>
      </main>
      <nav className="embed-narrow" aria-label="Pane">
        {PANES.map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === pane}
            onClick={() => setPane(each)}
          >
            {each}
          </button>
        ))}
      </nav>
    </div>
  );
}

export function Embed(props: Props): ReactNode {
  const id = new URL(props.editorUrl).searchParams.get('share') ?? '';
  const { value: share, error, refresh } = useLoad(useCallback(() => getShare(id), [id]));
  if (share) return <Shared share={share} {...props} />;
  return (
    <main className="embed" aria-busy={error === undefined}>
      {error !== undefined && (
        <Placeholder icon={Unlink} title="This project cannot be shown">
          <p role="alert">{error}</p>
          <button type="button" className="text-button" onClick={refresh}>
            Try again
          </button>
        </Placeholder>
      )}
    </main>
  );
}
