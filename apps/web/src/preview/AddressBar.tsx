import { ExternalLink, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDeploy } from '../deploy/store.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { CopyButton } from './CopyButton.tsx';
import { Countdown } from './Countdown.tsx';

export function AddressBar({ onReload }: { onReload: () => void }): ReactNode {
  const deployment = useDeploy((state) => state.deployment);
  const expired = useDeploy((state) => state.expired);

  if (!deployment || expired) {
    return (
      <header className="pane-bar">
        <div className="address muted">
          <span className="dot" />
          {deployment ? <s className="truncate">{deployment.url}</s> : 'Your URL will appear here'}
          {deployment && <span className="status-text countdown">Expired</span>}
        </div>
      </header>
    );
  }
  const { id, url, expiresAt } = deployment;
  const newTab = { href: url, target: '_blank', rel: 'noreferrer' };
  return (
    <header className="pane-bar">
      <IconButton label="Reload preview" icon={RotateCw} onClick={onReload} />
      <div className="address">
        <span className="dot tone-ok" />
        <a className="truncate" {...newTab}>
          {url}
        </a>
        <Countdown key={id} id={id} expiresAt={expiresAt} />
      </div>
      <CopyButton label="Copy URL" text={url} />
      <a
        className="icon-button"
        aria-label="Open in a new tab"
        title="Open in a new tab"
        {...newTab}
      >
        <ExternalLink />
      </a>
    </header>
  );
}
