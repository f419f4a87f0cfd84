import { MAX_SHARE_NAME_CHARS } from '@cloche/protocol/plain';
import { Link, LoaderCircle } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import { withAccessToken } from '../../api/access-token.ts';
import { createShare } from '../../api/shares.ts';
import { languageOf } from '../../state/project/language.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { lazyComponent } from '../../ui/lazy.ts';
import { reportFailure } from '../../ui/notices.ts';
import type { MadeShare } from './ShareDialog.tsx';

const ShareDialog = lazyComponent(async () => (await import('./ShareDialog.tsx')).ShareDialog);

export function ShareButton(): ReactNode {
  const [busy, setBusy] = useState(false);
  const [made, setMade] = useState<MadeShare>();

  async function share(): Promise<void> {
    const project = currentProject();
    const request = {
      files: project.files,
      language: languageOf(project),
      name: project.name.slice(0, MAX_SHARE_NAME_CHARS),
      openFile: useProject.getState().activePath,
    };
    setBusy(true);
    const { id, url } = await withAccessToken((token) => createShare(request, token)).finally(() =>
      setBusy(false),
    );
    // A page on plain HTTP has no clipboard, and a browser may refuse this long after the click.
    const copied = await navigator.clipboard?.writeText(url).then(
      () => true,
      () => false,
    );
    setMade({ id, url, name: request.name, copied });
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
      <Suspense>{made && <ShareDialog {...made} onClose={() => setMade(undefined)} />}</Suspense>
    </>
  );
}
