import { ExternalLink, QrCode, RotateCw } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { lazyComponent } from '../../ui/lazy.ts';

const QrDialog = lazyComponent(async () => (await import('./QrDialog.tsx')).QrDialog);
const NEW_TAB = { target: '_blank', rel: 'noreferrer' };

interface Props {
  origin: string;
  path: string;
  /** With the same path, it reloads. */
  onGo: (path: string) => void;
}

export function AddressBar({ origin, path, onGo }: Props): ReactNode {
  const [typed, setTyped] = useState(path);
  const [showQr, setShowQr] = useState(false);
  const url = origin + (path === '/' ? '' : path);

  function go(): void {
    // Whatever is typed or pasted, it is a path on this deployment.
    const next = typed
      .trim()
      .replace(/^https?:\/\/[^/]*/, '')
      .replace(/^\/?/, '/');
    setTyped(next);
    onGo(next);
  }

  return (
    <div className="pane-bar">
      <IconButton label="Reload preview" icon={RotateCw} onClick={() => onGo(path)} />
      <form className="address" action={go}>
        <a className="truncate" href={origin} {...NEW_TAB}>
          {origin}
        </a>
        <input
          aria-label="Preview path"
          value={typed}
          spellCheck={false}
          autoCapitalize="off"
          autoComplete="off"
          onChange={({ target }) => setTyped(target.value)}
        />
      </form>
      <CopyButton label="Copy URL" text={url} />
      <IconButton label="Show a QR code" icon={QrCode} onClick={() => setShowQr(true)} />
      <a
        className="icon-button"
        aria-label="Open in a new tab"
        title="Open in a new tab"
        href={url}
        {...NEW_TAB}
      >
        <ExternalLink />
      </a>
      <Suspense>{showQr && <QrDialog url={url} onClose={() => setShowQr(false)} />}</Suspense>
    </div>
  );
}
