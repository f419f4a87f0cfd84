import { Link, LoaderCircle } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { withAccessToken } from '../../api/access-token.ts';
import { createShare } from '../../api/shares.ts';
import { languageOf } from '../../state/project/language.ts';
import { currentProject } from '../../state/project/store.ts';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { reportFailure } from '../../ui/notices.ts';

export function ShareButton(): ReactNode {
  const [busy, setBusy] = useState(false);
  const [link, setLink] = useState<{ url: string; copied: boolean }>();

  async function share(): Promise<void> {
    setBusy(true);
    const { url } = await withAccessToken((token) =>
      createShare({ ...currentProject(), language: languageOf(currentProject()) }, token),
    ).finally(() => setBusy(false));
    // A page on plain HTTP has no clipboard, and a browser may refuse this long after the click.
    const copied = await navigator.clipboard?.writeText(url).then(
      () => true,
      () => false,
    );
    setLink({ url, copied });
  }

  return (
    <>
      <button
        type="button"
        className="text-button quiet"
        aria-label="Share"
        onClick={() => busy || reportFailure(share())}
      >
        {busy ? <LoaderCircle className="spin" /> : <Link />}
        <span className="wide-only">Share</span>
      </button>
      {link && (
        <Dialog
          title={link.copied ? 'Link copied' : 'Here is your link'}
          onClose={() => setLink(undefined)}
        >
          <div className="dialog-row">
            <input
              className="control grow"
              aria-label="Link"
              readOnly
              value={link.url}
              onFocus={({ target }) => target.select()}
            />
            <CopyButton label="Copy the link" text={link.url} />
          </div>
          <p className="muted">
            It is permanent, and gives anyone their own copy of the files as they are now. Your
            variables are not in it.
          </p>
        </Dialog>
      )}
    </>
  );
}
