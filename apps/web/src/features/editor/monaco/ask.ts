import type { editor } from 'monaco-editor/editor';
import {
  getTypeScriptWorker,
  typescriptDefaults,
} from 'monaco-editor/languages/features/typescript/register';
import type { Checker } from './checker/protocol.ts';
import { allModels } from './models.ts';

/** Undefined if the checker is not there yet, or is restarted meanwhile, when it would never answer. */
export async function ask<Answer>(
  model: editor.ITextModel,
  question: (checker: Checker, name: string) => Promise<Answer>,
): Promise<Answer | undefined> {
  async function answer(): Promise<Answer | undefined> {
    const connect = await getTypeScriptWorker().catch(() => undefined);
    const scripts = allModels().filter((each) => each.getLanguageId() === 'typescript');
    const worker = await connect?.(model.uri, ...scripts.map(({ uri }) => uri));
    if (!worker || model.isDisposed()) return undefined;
    return question(worker as unknown as Checker, model.uri.toString());
  }
  const restart = Promise.withResolvers<undefined>();
  const listener = typescriptDefaults.onDidChange(() => restart.resolve(undefined));
  const result = await Promise.race([answer(), restart.promise]).finally(() => listener.dispose());
  return model.isDisposed() ? undefined : result;
}
