import { type ReactNode, Suspense } from 'react';
import { EditorPane } from '../features/editor/EditorPane.tsx';
import { FilesPane } from '../features/files/FilesPane.tsx';
import { type Pane, useView } from '../state/view.ts';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { Split } from '../ui/Split.tsx';
import { lazyComponent } from '../ui/lazy.ts';
import { ConsolePane } from './ConsolePane.tsx';
import { OutputPane } from './OutputPane.tsx';

const SearchPane = lazyComponent<object>(
  async () => (await import('../features/search/SearchPane.tsx')).SearchPane,
);

const PANES: [Pane, string][] = [
  ['files', 'Files'],
  ['code', 'Code'],
  ['output', 'Output'],
];

export function Workbench(): ReactNode {
  const shown = useView((state) => state.pane);
  const searching = useView((state) => state.searchRequest !== undefined);
  return (
    <>
      <main className="workbench" data-pane={shown}>
        <Split id="workbench" label="Resize the editor" defaultSize="60%">
          <Split
            id="source"
            label="Resize the file tree"
            defaultSize={180}
            minSize={156}
            maxSize="50%"
            widenTo={searching ? 300 : undefined}
          >
            {searching ? (
              <ErrorBoundary name="search">
                <Suspense>
                  <SearchPane />
                </Suspense>
              </ErrorBoundary>
            ) : (
              <FilesPane />
            )}
            <EditorPane />
          </Split>
          <Split id="output" label="Resize the preview" orientation="vertical" defaultSize="70%">
            <OutputPane />
            <ConsolePane />
          </Split>
        </Split>
      </main>
      <nav className="pane-switch" aria-label="Pane">
        {PANES.map(([pane, label]) => (
          <button
            key={pane}
            type="button"
            aria-pressed={pane === shown}
            onClick={() => useView.setState({ pane })}
          >
            {label}
          </button>
        ))}
      </nav>
    </>
  );
}
