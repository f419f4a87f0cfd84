import type { PreviewPage } from '@cloche/protocol/plain';
import { Info, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../../ui/IconButton.tsx';

const LOST =
  'The preview cannot follow this page. It may be on another site, be a PDF, or have failed to load.';
const LIMITS =
  'so the preview may lose cookies and early logs, and cannot show pages that forbid framing.';

function isPlainHttp(url: string): boolean {
  const { protocol, hostname } = new URL(url);
  return protocol === 'http:' && !hostname.endsWith('.localhost');
}

/** Says so when the preview is less than a tab. */
export function PreviewHint({ page, url }: { page: PreviewPage; url: string }): ReactNode {
  const [dismissed, setDismissed] = useState(false);
  const isLimited = page.unmarked && (!dismissed || page.lost);
  if (!isLimited && !page.lost) return null;
  const cause = isPlainHttp(url)
    ? 'This server has no HTTPS,'
    : 'This browser blocks cookies in frames,';
  return (
    <div className="preview-hint" role="note">
      <Info />
      <p>
        {isLimited ? `${cause} ${LIMITS}` : LOST}{' '}
        <a href={url} target="_blank" rel="noreferrer">
          Open it in a tab
        </a>
      </p>
      {!page.lost && <IconButton label="Dismiss" icon={X} onClick={() => setDismissed(true)} />}
    </div>
  );
}
