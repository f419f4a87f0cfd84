import './editor.css';
import { FilePlus, WandSparkles } from 'lucide-react';
import { type ReactNode, Suspense, lazy, useEffect, useState } from 'react';
import { extensionOf } from '../../lib/paths.ts';
import { readFile } from '../../state/project/contents.ts';
import { useLanguage } from '../../state/project/language.ts';
import { useProject } from '../../state/project/store.ts';
import { ErrorBoundary } from '../../ui/ErrorBoundary.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { KEYS } from '../../ui/keys.ts';
import { lazyComponent } from '../../ui/lazy.ts';
import { reportFailure } from '../../ui/notices.ts';
import { UnavailableNote } from '../languages/UnavailableNote.tsx';
import { FileTabs } from './FileTabs.tsx';
import { SaveStatus } from './SaveStatus.tsx';
import { canFormat, formatActiveFile } from './format.ts';

const CodeEditor = lazy(async () => ({ default: (await import('./CodeEditor.tsx')).CodeEditor }));
const FilePreview = lazyComponent(async () => (await import('./FilePreview.tsx')).FilePreview);

const VIEWS = ['Preview', 'Source'] as const;

export function EditorPane(): ReactNode {
  const path = useProject((state) => state.activePath);
  const content = useProject(({ project }) => project && readFile(project, path ?? ''));
  const libraryPath = useProject((state) => state.libraryPath);
  const language = useLanguage();
  const [views, setViews] = useState<ReadonlyMap<string, (typeof VIEWS)[number]>>(new Map());
  // A place in a file, such as a search result, can only be seen in its source.
  useEffect(
    () =>
      useProject.subscribe(({ activePath, focusRequest }, before) => {
        if (activePath && focusRequest?.position && focusRequest !== before.focusRequest)
          setViews((all) => new Map(all).set(activePath, 'Source'));
      }),
    [],
  );
  const hasViews =
    path !== undefined && typeof content === 'string' && ['md', 'svg'].includes(extensionOf(path));
  // An empty file has nothing to look at, and must not flip over at its first character.
  if (hasViews && content === '' && !views.has(path)) setViews(new Map(views).set(path, 'Source'));
  const view = hasViews
    ? (views.get(path) ?? 'Preview')
    : typeof content === 'string'
      ? 'Source'
      : 'Preview';

  return (
    <section className="pane" aria-label="Editor">
      <header className="pane-bar editor-bar">
        <h2 className="for-readers">{libraryPath ?? path ?? 'No file'}</h2>
        <FileTabs />
        <SaveStatus />
        {hasViews && (
          <Segmented
            label="Show the file as"
            options={VIEWS}
            value={view}
            onChange={(next) => setViews(new Map(views).set(path, next))}
          />
        )}
        {view === 'Source' && !libraryPath && canFormat(path ?? '') && (
          <IconButton
            label="Format"
            icon={WandSparkles}
            onClick={() => reportFailure(formatActiveFile())}
          />
        )}
      </header>
      {language !== 'typescript' && <UnavailableNote language={language} />}
      <div className="editor-body">
        <ErrorBoundary name="editor">
          <div inert={view !== 'Source'}>
            {/* The open file as plain text, where Monaco will draw it once it has downloaded. */}
            <Suspense
              fallback={
                <pre className="plain-source">{typeof content === 'string' && content}</pre>
              }
            >
              <CodeEditor />
            </Suspense>
          </div>
          <Suspense>
            {view === 'Preview' && path && content !== undefined && (
              <FilePreview key={path} path={path} content={content} />
            )}
          </Suspense>
        </ErrorBoundary>
        {path === undefined && (
          <Placeholder icon={FilePlus} title="No file is open">
            <p>
              Pick one in the tree or with <kbd className="keys">{KEYS.quickOpen}</kbd>, make a new
              one, or drop files here.
            </p>
          </Placeholder>
        )}
      </div>
    </section>
  );
}
