import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './ui/theme.css';
import './ui/controls.css';
import './ui/forms.css';
import './ui/overlays.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startDeployOnSave } from './deploy/on-save.ts';
import { followProject } from './deploy/store.ts';
import { startDropping } from './files/drop.ts';
import { followDeployment } from './logs/store.ts';
import { startAutosave } from './project/autosave.ts';
import { openFirstProject } from './project/library.ts';
import { followOtherTabs } from './project/other-tabs.ts';
import { App } from './shell/App.tsx';
import { startShortcuts } from './shell/shortcuts.ts';
import { startColorScheme } from './ui/color-scheme.ts';

startColorScheme();
startAutosave();
followOtherTabs();
startDeployOnSave();
startDropping();
startShortcuts();
followProject();
followDeployment();
void openFirstProject();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
