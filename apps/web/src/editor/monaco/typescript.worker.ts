import {
  initialize,
  ts,
  TypeScriptWorker,
} from 'monaco-editor/languages/features/typescript/ts.worker';

/** Monaco's language service host, taught what a project of several files needs. */
class ProjectWorker extends TypeScriptWorker {
  /**
   * A package's declarations count only once imported. Its manifest stays in the list, because a
   * change of list is what makes TypeScript look again for imports that it could not find.
   */
  override getScriptFileNames(): string[] {
    return super
      .getScriptFileNames()
      .filter(
        (name) => !name.startsWith('file:///node_modules/') || name.endsWith('/package.json'),
      );
  }

  override getScriptKind(name: string): number {
    if (name.endsWith('.json')) return ts.ScriptKind.JSON;
    return /\.[cm]ts$/.test(name) ? ts.ScriptKind.TS : super.getScriptKind(name);
  }

  /** Monaco's numbers start again at 1 when a file is replaced by another of the same name. */
  override getScriptVersion(name: string): string {
    return this.readFile(name) ?? '';
  }
}

self.onmessage = () => initialize((context, data) => new ProjectWorker(context, data));
