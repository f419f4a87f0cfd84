import type { PreviewPage } from '@cloche/protocol/plain';
import { ArrowLeft, ArrowRight, ExternalLink, QrCode, RotateCw } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { lazyComponent } from '../../ui/lazy.ts';
import { normalPath } from './reports.ts';

const QrDialog = lazyComponent(async () => (await import('./QrDialog.tsx')).QrDialog);
const NEW_TAB = { target: '_blank', rel: 'noreferrer' };

interface Props {
  origin: string;
  path: string;
  page?: PreviewPage;
  onTraverse: (direction: 'back' | 'forward') => void;
  /** With the same path, it reloads. */
  onGo: (path: string) => void;
}

export function AddressBar({ origin, path, page, onGo, onTraverse }: Props): ReactNode {
  // What is being typed stays, though the page may move meanwhile.
  const [typed, setTyped] = useState<string>();
  const [showQr, setShowQr] = useState(false);
  const url = origin + (path === '/' ? '' : path);

  function go(): void {
    // Whatever is typed or pasted, it is a path on this deployment.
    onGo(normalPath((typed ?? path).trim().replace(/^https?:\/\/[^/?#]*/i, '')));
    setTyped(undefined);
  }

  return (
    <div className="pane-bar">
      <IconButton
        label="Back"
        icon={ArrowLeft}
        className="icon-button preview-history"
        disabled={!page?.canGoBack}
        onClick={() => onTraverse('back')}
      />
      <IconButton
        label="Forward"
        icon={ArrowRight}
        className="icon-button preview-history"
        disabled={!page?.canGoForward}
        onClick={() => onTraverse('forward')}
      />
      <IconButton label="Reload preview" icon={RotateCw} onClick={() => onGo(path)} />
      <form className="address" action={go}>
        <a className="truncate" href={origin} {...NEW_TAB}>
          {origin}
        </a>
        <input
          aria-label="Preview path"
          value={typed ?? path}
          spellCheck={false}
          autoCapitalize="off"
          autoComplete="off"
          onChange={({ target }) => setTyped(target.value)}
          onBlur={() => setTyped(undefined)}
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
