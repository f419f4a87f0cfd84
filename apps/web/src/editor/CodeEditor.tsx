import { type ReactNode, useEffect, useRef } from 'react';
import { mountEditor } from './monaco/mount.ts';

export function CodeEditor(): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => (host.current ? mountEditor(host.current) : undefined), []);
  return <div ref={host} className="code-editor" />;
}
