import './shell.css';
import { Unplug } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { AccessTokenDialog } from '../deploy/AccessTokenDialog.tsx';
import { DeployControls } from '../deploy/DeployControls.tsx';
import { useDeploy } from '../deploy/store.ts';
import { openFirstProject, useStartError } from '../project/library.ts';
import { useProject } from '../project/store.ts';
import { ConfirmDialog } from '../ui/ConfirmDialog.tsx';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Placeholder } from '../ui/Placeholder.tsx';
import { Workbench } from './Workbench.tsx';

// Menus and their positioning are a good part of the script, and the first paint can do without.
const ProjectControls = lazy(async () => ({
  default: (await import('../project/ProjectControls.tsx')).ProjectControls,
}));

function Starting(): ReactNode {
  const error = useStartError();
  if (error === undefined) return null;
  return (
    <Placeholder icon={Unplug} title="The starter project could not be loaded">
      <p role="alert">{error}</p>
      <button type="button" className="text-button" onClick={() => void openFirstProject()}>
        Try again
      </button>
    </Placeholder>
  );
}

export function App(): ReactNode {
  const hasProject = useProject((state) => state.project !== undefined);
  const lock = useDeploy(({ run }) => (run.status === 'locked' ? run : undefined));
  return (
    <ErrorBoundary name="page">
      <div className="app">
        <header className="top-bar">
          <h1 className="brand">
            <img src="/icon.svg" alt="" width={24} height={24} />
            <span>Cloche</span>
          </h1>
          <Suspense>
            <ProjectControls />
          </Suspense>
          <DeployControls />
        </header>
        {hasProject ? <Workbench /> : <Starting />}
        {lock && <AccessTokenDialog tokenRefused={lock.tokenRefused} />}
        <ConfirmDialog />
        <Notice />
      </div>
    </ErrorBoundary>
  );
}
