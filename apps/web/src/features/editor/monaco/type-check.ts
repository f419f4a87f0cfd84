import type { Diagnostic, Project } from '@cloche/protocol/plain';
import { MarkerSeverity, editor } from 'monaco-editor/editor';
import {
  type Diagnostic as CheckerDiagnostic,
  getTypeScriptWorker,
  typescriptDefaults,
} from 'monaco-editor/languages/features/typescript/register';
import { useProblems } from '../../../state/problems.ts';
import { languageOf } from '../../../state/project/language.ts';
import { useProject } from '../../../state/project/store.ts';
import { denoImports } from '../deno.ts';
import { sidesOf } from '../sides.ts';
import { outsideProgram } from '../wrangler.ts';
import { MISPLACED_DECORATOR, sourceFolder } from './assemblyscript.ts';
import {
  applyOptions,
  installDeclarations,
  loadDeclarations,
  servedScripts,
} from './declarations.ts';
import { allModels, modelOf, pathOf } from './models.ts';
import { useSpareTypes } from './spare-types.ts';

const MARKER_GROUP = 'types';
/** TypeScript's codes for a module that it cannot find, or that has no declarations. */
const NO_DECLARATIONS = [2307, 2875, 2882, 7016];
const TYPING_PAUSE_MS = 400;

function flatten(message: CheckerDiagnostic['messageText'], indent = ''): string {
  if (typeof message === 'string') return message;
  const reasons = (message.next ?? []).map((next) => flatten(next, `${indent}  `));
  return [indent + message.messageText, ...reasons].join('\n');
}

function toMarker(model: editor.ITextModel, found: CheckerDiagnostic): editor.IMarkerData {
  const { start = 0, length } = found;
  const [from, to] = [model.getPositionAt(start), model.getPositionAt(start + (length || 1))];
  return {
    severity: MarkerSeverity.Error,
    message: flatten(found.messageText),
    source: 'ts',
    code: String(found.code),
    startLineNumber: from.lineNumber,
    startColumn: from.column,
    endLineNumber: to.lineNumber,
    endColumn: to.column,
  };
}

/** A module that the build finds by Deno's rules is no mistake, even if the checker has no types for it. */
function onlyLacksTypes({ code, messageText }: CheckerDiagnostic, answered: Set<string>): boolean {
  return (
    NO_DECLARATIONS.includes(code) &&
    answered.has(/'([^']+)'/.exec(flatten(messageText))?.[1] ?? '')
  );
}

function scriptsOf(project: Project): editor.ITextModel[] {
  const language = languageOf(project);
  if (language !== 'typescript' && language !== 'assemblyscript') return [];
  const folder = language === 'assemblyscript' ? sourceFolder(project) : '';
  const isOutside = outsideProgram(project.files);
  const { server, browser } = sidesOf(project.files);
  const checked = new Set(
    [...server, ...browser].filter((path) => !isOutside(path) && path.startsWith(folder)),
  );
  return allModels().filter(({ uri }) => checked.has(pathOf(uri)));
}

/** Checks every script. It gives up as soon as `stale` says that a later check is due. */
async function checkProject(stale: () => boolean): Promise<void> {
  const project = useProject.getState().project ?? { files: {} };
  // These may be classic scripts or minified, so only their syntax is checked.
  const served = new Set(servedScripts(project).flatMap((path) => modelOf(path) ?? []));
  const scripts = [...scriptsOf(project), ...served];
  const allowed = languageOf(project) === 'assemblyscript' ? MISPLACED_DECORATOR : undefined;
  const typeErrors: Diagnostic[] = [];

  if (scripts.length > 0) {
    const declarations = await loadDeclarations(project);
    if (stale()) return;
    applyOptions(project);
    if (installDeclarations(declarations)) return;
    const { answered } = denoImports(project.files);
    const json = allModels().filter((model) => model.getLanguageId() === 'json');
    const worker = await (
      await getTypeScriptWorker()
    )(...[...scripts, ...json].map(({ uri }) => uri));

    for (const model of scripts) {
      const name = model.uri.toString();
      const syntax = await worker.getSyntacticDiagnostics(name);
      // After a syntax error, the type errors are mostly its echoes.
      const found =
        syntax.length > 0 || served.has(model) ? syntax : await worker.getSemanticDiagnostics(name);
      if (stale()) return;
      const markers = found
        .filter((each) => each.code !== allowed && !onlyLacksTypes(each, answered))
        .map((diagnostic) => toMarker(model, diagnostic));
      editor.setModelMarkers(model, MARKER_GROUP, markers);
      for (const { startLineNumber: line, startColumn: column, message } of markers) {
        typeErrors.push({ file: pathOf(model.uri), line, column, message });
      }
    }
  }
  useProblems.setState({ typeErrors, checking: false });
}

export function followTypeErrors(): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest = 0;

  function schedule(delayMs: number): void {
    const turn = ++latest;
    const stale = (): boolean => turn !== latest;
    clearTimeout(timer);
    useProblems.setState({ checking: true });
    timer = setTimeout(() => {
      checkProject(stale).catch((error: unknown) => {
        if (stale()) return;
        // Monaco rejects with a bare string while its TypeScript support is still downloading.
        if (typeof error === 'string') return schedule(TYPING_PAUSE_MS);
        useProblems.setState({ checking: false });
        reportError(error);
      });
    }, delayMs);
  }

  schedule(0);
  const declarations = typescriptDefaults.onDidExtraLibsChange(() => schedule(TYPING_PAUSE_MS));
  const stopSpare = useSpareTypes.subscribe(() => schedule(0));
  const unsubscribe = useProject.subscribe(({ project, openCount }, before) => {
    if (openCount !== before.openCount) useProblems.setState({ typeErrors: [] });
    if (project?.files !== before.project?.files) schedule(TYPING_PAUSE_MS);
  });
  return () => {
    latest++;
    clearTimeout(timer);
    declarations.dispose();
    stopSpare();
    unsubscribe();
  };
}
