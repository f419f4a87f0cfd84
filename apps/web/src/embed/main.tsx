// The entry point of the page that other sites frame. The server gives it an origin of its own, and
// it keeps nothing in the browser.
import '../ui/theme.css';
import '../ui/controls.css';
import '../ui/forms.css';
import './embed.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Embed } from './Embed.tsx';

const systemDark = matchMedia('(prefers-color-scheme: dark)');

function applyTheme(): void {
  const asked = new URLSearchParams(location.search).get('theme');
  const dark = asked === 'dark' || (asked !== 'light' && systemDark.matches);
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
}

applyTheme();
systemDark.addEventListener('change', applyTheme);

// The server has put a link to the share here.
const root = document.getElementById('root')!;
const { href, dataset } = root.querySelector('a')!;

createRoot(root).render(
  <StrictMode>
    <Embed editorUrl={href} locked={dataset.locked === 'true'} />
  </StrictMode>,
);
