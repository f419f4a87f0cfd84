import { useEffect } from 'react';
import { deploy } from './store.ts';

export const DEPLOY_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ Enter' : 'Ctrl Enter';

function onKeyDown(event: KeyboardEvent): void {
  const plain = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
  if (!plain || !['enter', 's'].includes(event.key.toLowerCase())) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat && !document.querySelector('dialog[open]')) void deploy();
}

/** Listens in the capture phase, ahead of Monaco, for which Ctrl+Enter inserts a line. */
export function useDeployShortcut(): void {
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  }, []);
}
