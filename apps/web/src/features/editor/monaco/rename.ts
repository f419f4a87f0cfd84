import { Uri, type editor, languages } from 'monaco-editor/editor';
import { countOf } from '../../../lib/format.ts';
import { applyEdits } from '../../../lib/text-edits.ts';
import { recordRewrite } from '../../../state/project/rewrites.ts';
import { ask } from './ask.ts';
import type { Span } from './checker/protocol.ts';
import { modelOf, pathOf, rangeOf } from './models.ts';

const NOT_READY = 'The type checker is still starting. Try again in a moment.';
const NOT_OURS = 'This name is declared outside the project, so it cannot be renamed.';

interface Change {
  path: string;
  span: Span;
  text: string;
}

/** With its BOM, which the checker's offsets leave out. */
function textAfter(model: editor.ITextModel, changes: Change[]): string {
  const bom = model.getValue(undefined, true).startsWith('\uFEFF') ? '\uFEFF' : '';
  const edits = changes.map(({ span: { start, length }, text }) => ({
    start,
    end: start + length,
    text,
  }));
  return bom + applyEdits(model.getValue(), edits);
}

const provider: languages.RenameProvider = {
  async resolveRenameLocation(model, position) {
    const offset = model.getOffsetAt(position);
    const info = await ask(model, (checker, name) => checker.renameInfo(name, offset));
    const range = rangeOf(model, info?.canRename ? info.triggerSpan : { start: offset, length: 0 });
    const rejectReason = info?.canRename ? undefined : (info?.localizedErrorMessage ?? NOT_READY);
    return { range, text: model.getValueInRange(range), rejectReason };
  },

  async provideRenameEdits(model, position, newName, token) {
    const offset = model.getOffsetAt(position);
    const locations = await ask(model, (checker, name) => checker.renameLocations(name, offset));
    if (!locations || token.isCancellationRequested) return { edits: [], rejectReason: NOT_READY };
    const changes = locations.map(({ fileName, textSpan, prefixText = '', suffixText = '' }) => ({
      path: pathOf(Uri.parse(fileName)),
      span: textSpan,
      text: prefixText + newName + suffixText,
    }));
    if (changes.some(({ path }) => !modelOf(path))) return { edits: [], rejectReason: NOT_OURS };

    // Monaco makes the edits, and would undo them a file at a time.
    const byFile = [...Map.groupBy(changes, ({ path }) => path)];
    if (byFile.length > 1) {
      recordRewrite(
        new Map(byFile.map(([path, own]) => [path, textAfter(modelOf(path)!, own)])),
        `Renamed to ${newName} in ${countOf(byFile.length, 'file')}`,
      );
    }
    return {
      edits: changes.map(({ path, span, text }) => ({
        resource: modelOf(path)!.uri,
        versionId: undefined,
        textEdit: { range: rangeOf(modelOf(path)!, span), text },
      })),
    };
  },
};

export function provideRename(): () => void {
  const registration = languages.registerRenameProvider('typescript', provider);
  return () => registration.dispose();
}
