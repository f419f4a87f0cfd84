import type { ReactNode } from 'react';
import { EditorPane } from '../editor/EditorPane.tsx';
import { FilesPane } from '../files/FilesPane.tsx';
import { Split } from '../ui/Split.tsx';
import { ConsolePane } from './ConsolePane.tsx';
import { OutputPane } from './OutputPane.tsx';
import { type Side, useView } from './view.ts';

const SIDES: [Side, string][] = [
  ['files', 'Files'],
  ['code', 'Code'],
  ['output', 'Output'],
];

export function Workbench(): ReactNode {
  const shown = useView((state) => state.side);
  return (
    <>
      <main className="workbench" data-side={shown}>
        <Split id="workbench" label="Resize the editor" defaultSize="60%">
          <Split
            id="source"
            label="Resize the file tree"
            defaultSize={180}
            minSize={140}
            maxSize="50%"
          >
            <FilesPane />
            <EditorPane />
          </Split>
          <Split id="output" label="Resize the preview" orientation="vertical" defaultSize="70%">
            <OutputPane />
            <ConsolePane />
          </Split>
        </Split>
      </main>
      <nav className="side-switch" aria-label="Pane">
        {SIDES.map(([side, label]) => (
          <button
            key={side}
            type="button"
            aria-pressed={side === shown}
            onClick={() => useView.setState({ side })}
          >
            {label}
          </button>
        ))}
      </nav>
    </>
  );
}
