import './shell.css';
import { LayoutGrid, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { DeployButton, DeployStatus } from '../features/deploy/DeployControls.tsx';
import { ManualButton } from '../features/manual/ManualButton.tsx';
import { ShareButton } from '../features/share/ShareButton.tsx';
import { SharedBar } from '../features/share/SharedBar.tsx';
import { openFirstProject, useStartError } from '../state/project/saved-projects.ts';
import { useProject } from '../state/project/store.ts';
import { openDialog } from '../state/view.ts';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Placeholder } from '../ui/Placeholder.tsx';
import { Dialogs } from './Dialogs.tsx';
import { MoreMenu } from './MoreMenu.tsx';
import { ProjectMenu } from './ProjectMenu.tsx';
import { Workbench } from './Workbench.tsx';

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

function Controls(): ReactNode {
  return (
    <>
      <ProjectMenu />
      <button
        type="button"
        className="text-button quiet"
        aria-label="Examples"
        onClick={() => openDialog('gallery')}
      >
        <LayoutGrid />
        <span className="wide-only">Examples</span>
      </button>
      <ManualButton />
      <DeployStatus />
      <ShareButton />
      <MoreMenu />
      <DeployButton />
    </>
  );
}

export function App(): ReactNode {
  const hasProject = useProject((state) => state.project !== undefined);
  return (
    <ErrorBoundary name="page">
      <div className="app">
        <header className="top-bar">
          <h1 className="brand">
            <img src="/icon.svg" alt="" width={24} height={24} />
            <span>Cloche</span>
          </h1>
          {hasProject && <Controls />}
        </header>
        <SharedBar />
        {hasProject ? <Workbench /> : <Starting />}
        <Dialogs />
        <Notice />
      </div>
    </ErrorBoundary>
  );
}
