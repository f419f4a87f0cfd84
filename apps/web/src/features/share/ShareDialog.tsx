import type { Share } from '@cloche/protocol/plain';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { accessToken } from '../../api/access-token.ts';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Dialog } from '../../ui/Dialog.tsx';

export interface MadeShare extends Share {
  name: string;
  copied: boolean;
}

/** The name stays text in HTML, and in the Markdown and templates that blogs are written in. */
function snippetOf(src: string, name: string): string {
  const title = name.replace(/[&<>"'`{}\\\p{Cc}]/gu, (char) => `&#${char.charCodeAt(0)};`);
  return `<iframe src="${src}" title="${title}" width="100%" height="480" loading="lazy" style="border: 0"></iframe>`;
}

export function ShareDialog({
  id,
  url,
  name,
  copied,
  onClose,
}: MadeShare & { onClose: () => void }): ReactNode {
  const embedUrl = new URL(`/embed/${id}`, url).href;
  const snippet = snippetOf(embedUrl, name);
  return (
    <Dialog
      title={copied ? 'Link copied' : 'Here is your link'}
      className="share"
      onClose={onClose}
    >
      <div className="dialog-row">
        <input
          className="control grow"
          aria-label="Link"
          readOnly
          value={url}
          onFocus={({ target }) => target.select()}
        />
        <CopyButton label="Copy the link" text={url} />
      </div>
      <p className="muted">
        It is permanent, and gives anyone their own copy of the files as they are now, with the
        project's name. Your variables are not in it.
      </p>
      <div className="dialog-row share-embed">
        <h3>Embed it in a page</h3>
        <a className="text-button small" href={embedUrl} target="_blank" rel="noreferrer">
          <ExternalLink />
          Try it
        </a>
      </div>
      <div className="dialog-row">
        <textarea
          className="control code grow"
          aria-label="Embed code"
          readOnly
          rows={4}
          value={snippet}
          onFocus={({ target }) => target.select()}
        />
        <CopyButton label="Copy the embed code" text={snippet} />
      </div>
      <p className="muted">
        {accessToken()
          ? 'Readers see the code. If this server needs an access token, they can run it only in the editor.'
          : 'Readers see the code, and can run it with one click.'}
      </p>
    </Dialog>
  );
}
