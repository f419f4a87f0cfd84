import type { Diagnostic } from '@cloche/protocol/plain';
import { MarkerSeverity, editor } from 'monaco-editor/editor';
import { type DeployAttempt, useDeploy } from '../../../state/deploy.ts';
import { useProject } from '../../../state/project/store.ts';
import { allModels, modelOf, pathOf } from './models.ts';

/** Monaco replaces markers a group at a time. Its API calls the group an owner. */
const MARKER_GROUP = 'build';

function toMarker(
  model: editor.ITextModel,
  { line, column, message }: Diagnostic,
  severity: MarkerSeverity,
): editor.IMarkerData {
  const start = model.validatePosition({ lineNumber: line, column });
  return {
    source: MARKER_GROUP,
    severity,
    message,
    startLineNumber: start.lineNumber,
    startColumn: start.column,
    endLineNumber: start.lineNumber,
    endColumn: Math.max(model.getWordAtPosition(start)?.endColumn ?? 0, start.column + 1),
  };
}

function mark(attempt: DeployAttempt): void {
  const diagnostics = 'diagnostics' in attempt ? attempt.diagnostics : [];
  const severity = attempt.status === 'failed' ? MarkerSeverity.Error : MarkerSeverity.Warning;
  for (const model of allModels()) {
    const own = diagnostics.filter(({ file }) => file === pathOf(model.uri));
    editor.setModelMarkers(
      model,
      MARKER_GROUP,
      own.map((found) => toMarker(model, found, severity)),
    );
  }
}

/** Underlines the last build's errors, until their file changes and they may no longer hold. */
export function followBuildMarkers(): () => void {
  mark(useDeploy.getState().attempt);
  const stopAttempts = useDeploy.subscribe(({ attempt }, before) => {
    if (attempt !== before.attempt) mark(attempt);
  });
  const stopEdits = useProject.subscribe(({ project }, before) => {
    for (const { resource } of editor.getModelMarkers({ owner: MARKER_GROUP })) {
      const path = pathOf(resource);
      const model = modelOf(path);
      const edited = project?.files[path] !== before.project?.files[path];
      if (model && edited) editor.setModelMarkers(model, MARKER_GROUP, []);
    }
  });
  return () => {
    stopAttempts();
    stopEdits();
  };
}
