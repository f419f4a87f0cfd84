import './editor.css';
import { FileBox, FilePlus } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { EntryIcon } from '../files/EntryIcon.tsx';
import { SaveStatus } from '../project/SaveStatus.tsx';
import { useProject } from '../project/store.ts';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { Placeholder } from '../ui/Placeholder.tsx';

const CodeEditor = lazy(async () => ({ default: (await import('./CodeEditor.tsx')).CodeEditor }));

/** The open file as plain text, where Monaco will draw it once it has downloaded. */
function PlainSource({ path }: { path: string }): ReactNode {
  const content = useProject((state) => state.project?.files[path]);
  return <pre className="plain-source">{typeof content === 'string' && content}</pre>;
}

export function EditorPane(): ReactNode {
  const path = useProject((state) => state.activePath);
  const binary = useProject((state) => typeof state.project?.files[path ?? ''] === 'object');
  return (
    <section className="pane" aria-label="Editor">
      <header className="pane-bar editor-bar">
        {path && <EntryIcon path={path} kind="file" />}
        <h2 className="pane-title truncate">{path}</h2>
        <SaveStatus />
      </header>
      <div className="editor-body">
        <ErrorBoundary name="editor">
          <Suspense fallback={path && <PlainSource path={path} />}>
            <CodeEditor />
          </Suspense>
        </ErrorBoundary>
        {path === undefined && (
          <Placeholder icon={FilePlus} title="This project has no files">
            <p>Create src/index.ts, or start from an example.</p>
          </Placeholder>
        )}
        {binary && (
          <Placeholder icon={FileBox} title="This is a binary file">
            <p>It is deployed as it is, and cannot be edited here.</p>
          </Placeholder>
        )}
      </div>
    </section>
  );
}
