// Completion in scripts: what the checker knows, with the import that it needs, and `env` names.
import { type IRange, type Position, Range, type editor, languages } from 'monaco-editor/editor';
import { languageOf } from '../../../state/project/language.ts';
import { currentProject } from '../../../state/project/store.ts';
import { typedPath } from '../../imports/complete.ts';
import { sidesOf } from '../sides.ts';
import { variablesAt } from '../variables.ts';
import { ask } from './ask.ts';
import type { Completion } from './checker/protocol.ts';
import { lineBefore, pathOf, rangeOf } from './models.ts';
import { fetchSpareTypes } from './spare-types.ts';

const { CompletionItemKind: Kind, CompletionItemTag } = languages;

/** By TypeScript's name for the kind. */
const KINDS: [RegExp, languages.CompletionItemKind][] = [
  [/^(keyword|primitive type)$/, Kind.Keyword],
  [/^(const|let|var|local var|parameter|alias)$/, Kind.Variable],
  [/function|^method$/, Kind.Function],
  [/class$/, Kind.Class],
  [/^(interface|type)/, Kind.Interface],
  [/^enum/, Kind.Enum],
  [/module/, Kind.Module],
  [/^string$/, Kind.Constant],
];

interface Item extends languages.CompletionItem {
  origin?: { model: editor.ITextModel; offset: number; entry: Completion };
}

function toItem(model: editor.ITextModel, offset: number, word: IRange, entry: Completion): Item {
  const { name, kind, kindModifiers = '', replacementSpan: span } = entry;
  const range = span ? rangeOf(model, span) : word;
  const insertText = entry.insertText ?? name;
  // `list.` may become `list?.length` or `list['a-b']`, and Monaco matches from the range's start.
  const replacesDot = span && /^\??\./.exec(model.getValueInRange(range))?.[0];
  return {
    label: {
      label: name,
      description: entry.sourceDisplay?.map(({ text }) => text).join(''),
    },
    kind: KINDS.find(([pattern]) => pattern.test(kind))?.[1] ?? Kind.Field,
    tags: kindModifiers.includes('deprecated') ? [CompletionItemTag.Deprecated] : [],
    range,
    insertText,
    filterText: replacesDot ? replacesDot + name : (entry.filterText ?? (span && insertText)),
    sortText: entry.sortText,
    origin: { model, offset, entry },
  };
}

async function complete(
  model: editor.ITextModel,
  position: Position,
  { triggerCharacter }: languages.CompletionContext,
): Promise<languages.CompletionList | undefined> {
  const [project, path, line] = [currentProject(), pathOf(model.uri), lineBefore(model, position)];
  if (languageOf(project) === 'typescript') fetchSpareTypes(project.files);
  if (typedPath(path, line)) return undefined;

  const { word, startColumn } = model.getWordUntilPosition(position);
  const range = Range.fromPositions(position.with(undefined, startColumn), position);
  const { browser, served } = sidesOf(project.files);
  const variables = variablesAt(project, line, [...browser, ...served].includes(path));
  const offset = model.getOffsetAt(position);
  const found = await ask(model, (checker, name) => checker.completions(name, offset, word !== ''));
  // After a quote, only the values that the string may have are of use.
  const isQuote = triggerCharacter === '"' || triggerCharacter === "'";
  const entries = (found?.entries ?? []).filter(
    ({ name, kind }) => !variables.includes(name) && (!isQuote || kind === 'string'),
  );
  return {
    // Imports are offered from the first letter on.
    incomplete: found?.isIncomplete || (word === '' && found?.isMemberCompletion === false),
    suggestions: [
      ...variables.map((name) => ({
        label: { label: name, description: 'variable' },
        kind: Kind.Constant,
        insertText: name,
        sortText: '0',
        range,
      })),
      ...entries.map((entry) => toItem(model, offset, range, entry)),
    ],
  };
}

async function resolve(item: Item): Promise<Item> {
  if (!item.origin) return item;
  const { model, offset, entry } = item.origin;
  const details = await ask(model, (checker, name) =>
    checker.completionDetails(name, offset, entry),
  );
  if (!details) return item;
  return {
    ...item,
    detail: details.signature,
    documentation: { value: details.documentation },
    additionalTextEdits: details.changes.map(({ span, newText }) => ({
      range: rangeOf(model, span),
      text: newText,
    })),
  };
}

export function provideCompletions(): () => void {
  const provider = languages.registerCompletionItemProvider('typescript', {
    triggerCharacters: ['.', '"', "'"],
    provideCompletionItems: complete,
    resolveCompletionItem: resolve,
  });
  return () => provider.dispose();
}
