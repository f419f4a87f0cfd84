// The editor's entry point. Its folders are layers, and each imports only those listed after it:
//   shell     the page's frame: the top bar, the panes, dialogs and shortcuts
//   embed     the page that other sites frame. It has an entry point of its own
//   features  one folder for each thing in that frame, such as the file tree or the KV tab
//   state     what features share: the open project, its deployments, logs and problems
//   ui        controls and styles that know nothing of projects
//   api       calls to the server
//   storage   what the browser keeps
//   lib       plain functions
import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './ui/theme.css';
import './ui/controls.css';
import './ui/forms.css';
import './ui/overlays.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startDropping } from './features/files/drop.ts';
import { App } from './shell/App.tsx';
import { startShortcuts } from './shell/shortcuts.ts';
import { followProjectName } from './shell/title.ts';
import { startDeployOnSave } from './state/deploy-on-save.ts';
import { followOpenProject } from './state/deploy.ts';
import { followDeploymentLogs } from './state/logs.ts';
import { openLinkedManual } from './state/manual.ts';
import { followOutages } from './state/outage.ts';
import { keepPreviewPlace } from './state/preview-place.ts';
import { startAutosave } from './state/project/autosave.ts';
import { followOtherTabs } from './state/project/other-tabs.ts';
import { openFirstProject, reportUnreadableRecords } from './state/project/saved-projects.ts';
import { startColorScheme } from './ui/color-scheme.ts';

startColorScheme();
startAutosave();
followOtherTabs();
startDeployOnSave();
startDropping();
startShortcuts();
followOpenProject();
followDeploymentLogs();
followOutages();
followProjectName();
keepPreviewPlace();
openLinkedManual();
void reportUnreadableRecords();
void openFirstProject();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
