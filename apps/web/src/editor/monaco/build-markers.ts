import type { Diagnostic } from '@cloche/protocol/plain';
import { editor, MarkerSeverity } from 'monaco-editor/editor';
import { type Run, useDeploy } from '../../deploy/store.ts';
import { useProject } from '../../project/store.ts';
import { allModels, modelOf, pathOf } from './models.ts';

const OWNER = 'build';

function toMarker(
  model: editor.ITextModel,
  { line, column, message }: Diagnostic,
  severity: MarkerSeverity,
): editor.IMarkerData {
  const start = model.validatePosition({ lineNumber: line, column });
  return {
    source: OWNER,
    severity,
    message,
    startLineNumber: start.lineNumber,
    startColumn: start.column,
    endLineNumber: start.lineNumber,
    endColumn: Math.max(model.getWordAtPosition(start)?.endColumn ?? 0, start.column + 1),
  };
}

function mark(run: Run): void {
  const diagnostics = 'diagnostics' in run ? run.diagnostics : [];
  const severity = run.status === 'failed' ? MarkerSeverity.Error : MarkerSeverity.Warning;
  for (const model of allModels()) {
    const own = diagnostics.filter(({ file }) => file === pathOf(model.uri));
    editor.setModelMarkers(
      model,
      OWNER,
      own.map((found) => toMarker(model, found, severity)),
    );
  }
}

/** Underlines the last build's errors, until their file changes and they may no longer hold. */
export function followBuildMarkers(): () => void {
  mark(useDeploy.getState().run);
  const stopRuns = useDeploy.subscribe(({ run }, before) => {
    if (run !== before.run) mark(run);
  });
  const stopEdits = useProject.subscribe(({ project }, before) => {
    for (const { resource } of editor.getModelMarkers({ owner: OWNER })) {
      const path = pathOf(resource);
      const model = modelOf(path);
      const edited = project?.files[path] !== before.project?.files[path];
      if (model && edited) editor.setModelMarkers(model, OWNER, []);
    }
  });
  return () => {
    stopRuns();
    stopEdits();
  };
}
