import { MAX_SHARE_NAME_CHARS } from '@cloche/protocol/plain';
import { Link, LoaderCircle } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { create } from 'zustand';
import { withAccessToken } from '../../api/access-token.ts';
import { createShare } from '../../api/shares.ts';
import { languageOf } from '../../state/project/language.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { lazyComponent } from '../../ui/lazy.ts';
import { reportFailure } from '../../ui/notices.ts';
import type { MadeShare } from './ShareDialog.tsx';

const ShareDialog = lazyComponent(async () => (await import('./ShareDialog.tsx')).ShareDialog);

const useShare = create<{ busy: boolean; made?: MadeShare }>(() => ({ busy: false }));

export async function share(): Promise<void> {
  if (useShare.getState().busy) return;
  const project = currentProject();
  const request = {
    files: project.files,
    language: languageOf(project),
    name: project.name.slice(0, MAX_SHARE_NAME_CHARS),
    openFile: useProject.getState().activePath,
  };
  useShare.setState({ busy: true });
  const { id, url } = await withAccessToken((token) => createShare(request, token)).finally(() =>
    useShare.setState({ busy: false }),
  );
  // A page on plain HTTP has no clipboard, and a browser may refuse this long after the click.
  const copied = await navigator.clipboard?.writeText(url).then(
    () => true,
    () => false,
  );
  useShare.setState({ made: { id, url, name: request.name, copied } });
}

export function ShareButton(): ReactNode {
  const { busy, made } = useShare();
  return (
    <>
      <button
        type="button"
        className="text-button quiet"
        aria-label="Share"
        onClick={() => reportFailure(share())}
      >
        {busy ? <LoaderCircle className="spin" /> : <Link />}
        <span className="wide-only">Share</span>
      </button>
      <Suspense>
        {made && <ShareDialog {...made} onClose={() => useShare.setState({ made: undefined })} />}
      </Suspense>
    </>
  );
}
