import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './ui/theme.css';
import './ui/controls.css';
import './ui/overlays.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { followProject } from './deploy/store.ts';
import { followDeployment } from './logs/store.ts';
import { startAutosave } from './project/autosave.ts';
import { openFirstProject } from './project/library.ts';
import { App } from './shell/App.tsx';

startAutosave();
followProject();
followDeployment();
void openFirstProject();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
