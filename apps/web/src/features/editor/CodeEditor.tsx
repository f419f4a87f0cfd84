import { type ReactNode, useEffect, useRef } from 'react';
import { preloadLazyModules } from '../../ui/lazy.ts';
import { mountEditor } from './monaco/mount.ts';

export function CodeEditor(): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => (host.current ? mountEditor(host.current) : undefined), []);
  useEffect(() => void preloadLazyModules(), []);
  return <div ref={host} className="code-editor" />;
}
