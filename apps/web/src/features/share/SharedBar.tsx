import './share.css';
import { Play, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { deploy, useDeploy } from '../../state/deploy.ts';
import { useOpenedShare } from '../../state/project/saved-projects.ts';
import { useProject } from '../../state/project/store.ts';
import { IconButton } from '../../ui/IconButton.tsx';

function dismiss(): void {
  useOpenedShare.setState(undefined, true);
}

/** Offers to run a share that has just been opened, until it is deployed in any way. */
export function SharedBar(): ReactNode {
  const opened = useOpenedShare();
  const isOpen = useProject(({ project }) => opened !== undefined && project?.id === opened);
  const isTried = useDeploy(({ attempt }) => attempt.status !== 'idle');
  useEffect(() => {
    if (isOpen && isTried) dismiss();
  }, [isOpen, isTried]);

  if (!isOpen) return null;
  return (
    <section className="shared-bar" aria-label="Shared project">
      <p>This is your own copy of a shared project. Nothing has run yet.</p>
      <button type="button" className="text-button small primary" onClick={() => void deploy()}>
        <Play />
        Run it
      </button>
      <IconButton label="Dismiss" icon={X} onClick={dismiss} />
    </section>
  );
}
