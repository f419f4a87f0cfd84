import { ArrowLeft, ExternalLink, RotateCw, Timer } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { Deployed } from '../api/deployments.ts';
import { PreviewFrames, type PreviewHistory } from '../features/preview/PreviewFrames.tsx';
import { normalPath } from '../features/preview/reports.ts';
import { formatCountdown } from '../lib/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { AS_TYPED } from '../ui/as-typed.ts';
import { useNow } from '../ui/use-now.ts';

function TimeLeft({ expiresAt }: { expiresAt: number }): ReactNode {
  return (
    <span className="status-text" role="timer" aria-label="Time left" title="Time left">
      <Timer />
      {formatCountdown(expiresAt - useNow())}
    </span>
  );
}

interface Props {
  deployment: Deployed;
  expiresAt: number;
}

export function Preview({ deployment, expiresAt }: Props): ReactNode {
  const [{ path, canGoBack }, setPage] = useState({ path: '/', canGoBack: false });
  const [loads, setLoads] = useState(0);
  const [typed, setTyped] = useState<string>();
  const history = useRef<PreviewHistory>(null);

  function go(to: string): void {
    setPage({ path: normalPath(to.trim().replace(/^https?:\/\/[^/]*/, '')), canGoBack });
    setLoads(loads + 1);
    setTyped(undefined);
  }

  return (
    <>
      <form className="pane-bar" action={() => go(typed ?? path)}>
        <IconButton
          label="Back"
          icon={ArrowLeft}
          disabled={!canGoBack}
          onClick={() => history.current?.traverse('back')}
        />
        <IconButton label="Reload preview" icon={RotateCw} onClick={() => go(path)} />
        <input
          className="control grow"
          aria-label="Preview path"
          {...AS_TYPED}
          value={typed ?? path}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={() => setTyped(undefined)}
        />
        <TimeLeft expiresAt={expiresAt} />
        <a
          className="icon-button"
          aria-label="Open in a new tab"
          title="Open in a new tab"
          href={deployment.url + path}
          target="_blank"
          rel="noreferrer"
        >
          <ExternalLink />
        </a>
      </form>
      <PreviewFrames
        ref={history}
        deployment={deployment}
        path={path}
        loads={loads}
        onReport={(report) => report.type === 'page' && setPage(report)}
      />
    </>
  );
}
