import { ExternalLink, RotateCw, Timer } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Deployed } from '../api/deployments.ts';
import { formatCountdown } from '../lib/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { AS_TYPED } from '../ui/as-typed.ts';
import { useNow } from '../ui/use-now.ts';

// Without top navigation: a program must not be able to replace the page that embeds it.
const SANDBOX =
  'allow-scripts allow-same-origin allow-forms allow-popups allow-modals allow-downloads';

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
  const [{ path, visits }, setPage] = useState({ path: '/', visits: 0 });
  const [typed, setTyped] = useState(path);
  const url = deployment.url + path;

  function go(to: string): void {
    const next = to
      .trim()
      .replace(/^https?:\/\/[^/]*/, '')
      .replace(/^\/?/, '/');
    setTyped(next);
    setPage({ path: next, visits: visits + 1 });
  }

  return (
    <>
      <form className="pane-bar" action={() => go(typed)}>
        <IconButton label="Reload preview" icon={RotateCw} onClick={() => go(path)} />
        <input
          className="control grow"
          aria-label="Preview path"
          {...AS_TYPED}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <TimeLeft expiresAt={expiresAt} />
        <a
          className="icon-button"
          aria-label="Open in a new tab"
          title="Open in a new tab"
          href={url}
          target="_blank"
          rel="noreferrer"
        >
          <ExternalLink />
        </a>
      </form>
      <iframe
        key={visits}
        src={url}
        title="Preview"
        sandbox={SANDBOX}
        referrerPolicy="no-referrer"
      />
    </>
  );
}
