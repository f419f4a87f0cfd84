// Completion of the path in an import, a `src`, an `href` or a `url()`.
import { type Position, Range, type editor, languages } from 'monaco-editor/editor';
import { currentProject } from '../../../state/project/store.ts';
import { entriesAt, typedPath } from '../../imports/complete.ts';
import { unusedPackages } from '../dependencies.ts';
import { ask } from './ask.ts';
import { lineBefore, pathOf } from './models.ts';

const { CompletionItemKind: Kind } = languages;
const SUGGEST_AGAIN = { id: 'editor.action.triggerSuggest', title: 'Suggest' };

async function complete(
  model: editor.ITextModel,
  position: Position,
): Promise<languages.CompletionList | undefined> {
  const [{ files }, path] = [currentProject(), pathOf(model.uri)];
  const place = typedPath(path, lineBefore(model, position));
  if (!place) return undefined;
  const { kind, typed } = place;
  const back = (length: number): Range => Range.fromPositions(position.delta(0, -length), position);

  const entries = entriesAt(files, path, place).map((name) => ({
    label: name,
    insertText: kind === 'url' ? encodeURI(name) : name,
    range: back(typed.length - typed.lastIndexOf('/') - 1),
    ...(name.endsWith('/') ? { kind: Kind.Folder, command: SUGGEST_AGAIN } : { kind: Kind.File }),
  }));
  const mayBePackage =
    kind === 'module' && model.getLanguageId() === 'typescript' && !/^[./]/.test(typed);
  if (!mayBePackage) return { suggestions: entries };

  const known = await ask(model, (checker, name) => checker.moduleNames(name));
  const modules = [...new Set([...(known ?? []), ...unusedPackages(files).keys()])].map((name) => ({
    label: name,
    insertText: name,
    range: back(typed.length),
    kind: Kind.Module,
  }));
  return { suggestions: [...entries, ...modules] };
}

export function providePaths(): () => void {
  const provider = languages.registerCompletionItemProvider(['typescript', 'html', 'css'], {
    triggerCharacters: ['"', "'", '/', '@'],
    provideCompletionItems: complete,
  });
  return () => provider.dispose();
}
