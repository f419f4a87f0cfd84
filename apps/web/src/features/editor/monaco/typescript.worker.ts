import {
  TypeScriptWorker,
  initialize,
  ts,
} from 'monaco-editor/languages/features/typescript/ts.worker';
import { REDIRECTS_FOLDER, type Redirects } from './redirects.ts';

/**
 * As with `tsc`, a package's declarations count once imported, and those under `@types` always.
 * Manifests are roots too, because a change of roots is what makes TypeScript look again for the
 * imports that it could not find.
 */
function isRoot(name: string): boolean {
  return !/^file:\/\/\/node_modules\/(?!@types\/)/.test(name) || name.endsWith('/package.json');
}

/** Monaco's language service host, taught what a project of several files needs. */
class ProjectWorker extends TypeScriptWorker {
  override getScriptFileNames(): string[] {
    return super.getScriptFileNames().filter(isRoot);
  }

  override getScriptKind(name: string): number {
    if (name.endsWith('.json')) return ts.ScriptKind.JSON;
    return /\.[cm]ts$/.test(name) ? ts.ScriptKind.TS : super.getScriptKind(name);
  }

  /** The language's library has these two, and the engine has neither. */
  override getScriptSnapshot(name: string): unknown {
    if (!name.endsWith('lib.es2017.sharedmemory.d.ts')) return super.getScriptSnapshot(name);
    const text = (this.readFile(name) ?? '').replace(
      /^declare var (Atomics|SharedArrayBuffer):.*/gm,
      '',
    );
    return {
      getText: (start: number, end: number): string => text.slice(start, end),
      getLength: (): number => text.length,
      getChangeRange: (): undefined => undefined,
    };
  }

  /** TypeScript resolves imports itself, unless the page has redirected some. */
  get resolveModuleNameLiterals():
    ((literals: { text: string }[], importer: string) => unknown[]) | undefined {
    const file = super.getScriptFileNames().find((name) => name.includes(REDIRECTS_FOLDER));
    if (!file) return undefined;
    const redirects = JSON.parse(this.readFile(file) ?? '{}') as Redirects;
    const options = this.getCompilationSettings();
    const cache = ts.typescript.createModuleResolutionCache('file:///', (name) => name, options);
    return (literals, importer) => {
      const own = new Map(
        Object.entries(redirects[decodeURIComponent(importer.slice('file:///'.length))] ?? {}),
      );
      return literals.map(({ text }) =>
        ts.typescript.resolveModuleName(own.get(text) ?? text, importer, options, this, cache),
      );
    };
  }

  /** Monaco's numbers start again at 1 when a file is replaced by another of the same name. */
  override getScriptVersion(name: string): string {
    return this.readFile(name) ?? '';
  }
}

self.onmessage = () => initialize((context, data) => new ProjectWorker(context, data));
