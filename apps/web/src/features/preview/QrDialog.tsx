import type { ReactNode } from 'react';
import { renderSVG } from 'uqr';
import { Dialog } from '../../ui/Dialog.tsx';

/** About the most that a QR code holds. */
const MAX_URL_LENGTH = 2000;

export function QrDialog({ url, onClose }: { url: string; onClose: () => void }): ReactNode {
  const { href, origin, hostname } = new URL(url);
  const shown = href.length > MAX_URL_LENGTH ? origin : href;
  return (
    <Dialog title="Open it on a phone" className="qr-dialog" onClose={onClose}>
      <img
        src={`data:image/svg+xml,${encodeURIComponent(renderSVG(shown, { border: 3 }))}`}
        alt={`A QR code for ${shown}`}
      />
      <p>{shown}</p>
      {hostname.endsWith('.localhost') && (
        <p className="muted">
          A localhost address works only on this computer. Other devices need the server to have
          CLOCHE_APPS_URL.
        </p>
      )}
    </Dialog>
  );
}
