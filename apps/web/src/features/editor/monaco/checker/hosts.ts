import {
  type LanguageService,
  TypeScriptWorker,
  ts,
} from 'monaco-editor/languages/features/typescript/ts.worker';
import { BROWSER_TYPES_PATH } from './browser-types.ts';
import { createImportable, entryFiles } from './importable.ts';
import { ROOT, nameFromPath, nameFromUri, packagePathOf, pathOf } from './names.ts';
import { NOTES_FOLDER, NO_NOTES, type Notes } from './worker-notes.ts';

/** The server's globals. Its bindings stay, so that a page can import the types of its API. */
const SERVER_GLOBALS =
  /^@types\/(deno|fastly__js-compute|cloche(?!\/(cloche|wrangler|workers|scheduled)\.d))\//;

function snapshotOf(text: string): unknown {
  return {
    getText: (start: number, end: number): string => text.slice(start, end),
    getLength: (): number => text.length,
    getChangeRange: (): undefined => undefined,
  };
}

/** Monaco's language service host, taught what a project of several files needs. */
export abstract class ProjectHost extends TypeScriptWorker {
  #read?: { name?: string; notes: Notes; browserScripts: Set<string> };
  #importable?: LanguageService;
  #entries?: { libraries: unknown; files: string[] };

  get #current(): { notes: Notes; browserScripts: Set<string> } {
    const name = Object.keys(this.getExtraLibs()).find((each) => each.includes(NOTES_FOLDER));
    if (this.#read && this.#read.name === name) return this.#read;
    const notes = name ? (JSON.parse(this.readFile(name)!) as Notes) : NO_NOTES;
    this.#read = {
      name,
      notes,
      browserScripts: new Set([...(notes.browser?.scripts ?? []), ...notes.served]),
    };
    return this.#read;
  }

  /** Monaco's constructor asks for settings, before this class has its members. */
  get notes(): Notes {
    return #read in this ? this.#current.notes : NO_NOTES;
  }

  isBrowserScript(name: string): boolean {
    return this.#current.browserScripts.has(pathOf(name));
  }

  protected abstract isOnThisSide(name: string): boolean;

  /**
   * As with `tsc`, a package's declarations count once imported, and those under `@types` always.
   * Manifests are roots too, because a change of roots is what makes TypeScript look again for the
   * imports that it could not find.
   */
  override getScriptFileNames(): string[] {
    const libraries = this.getExtraLibs();
    const names = super
      .getScriptFileNames()
      .map((name) => (name in libraries || !name.startsWith(ROOT) ? name : nameFromUri(name)));
    const { spareTypes } = this.notes;
    return [...new Set(names)].filter((name) => {
      const inPackage = packagePathOf(name);
      if (name.endsWith(inPackage ? '/package.json' : '.d.ts')) return true;
      if (spareTypes.some((folder) => inPackage?.startsWith(folder))) return false;
      return (inPackage?.startsWith('@types/') ?? true) && this.isOnThisSide(name);
    });
  }

  /** TypeScript asks for this when it offers imports. */
  getPackageJsonAutoImportProvider(): unknown {
    this.#importable ??= createImportable(this, () => {
      const libraries = this.getExtraLibs();
      if (this.#entries?.libraries !== libraries)
        this.#entries = { libraries, files: entryFiles(this, this.notes.packages) };
      return [...this.#entries.files, ...this.notes.neutral.map(nameFromPath)];
    });
    return this.#importable.getProgram();
  }

  /** Tells TypeScript which packages it may offer: a project need not declare those that it uses. */
  getPackageJsonsVisibleToFile(): unknown[] {
    const offered = new Set(['cloche', 'fastly:', ...this.notes.packages]);
    return [{ parseable: true, has: (name: string) => offered.has(name.replace(/:.*/, ':')) }];
  }

  override getScriptKind(name: string): number {
    if (name.endsWith('.json')) return ts.ScriptKind.JSON;
    return /\.[cm]ts$/.test(name) ? ts.ScriptKind.TS : super.getScriptKind(name);
  }

  /** TypeScript resolves imports itself, unless the page has redirected some. */
  get resolveModuleNameLiterals():
    ((literals: { text: string }[], importer: string) => unknown[]) | undefined {
    const { redirects } = this.notes;
    if (Object.keys(redirects).length === 0) return undefined;
    const options = this.getCompilationSettings();
    const cache = ts.typescript.createModuleResolutionCache(ROOT, (name) => name, options);
    return (literals, importer) => {
      const own = new Map(Object.entries(redirects[pathOf(importer)] ?? {}));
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

export class ServerHost extends ProjectHost {
  protected override isOnThisSide(name: string): boolean {
    return packagePathOf(name) !== undefined || !this.isBrowserScript(name);
  }

  override getScriptSnapshot(name: string): unknown {
    // A project's `vite-env.d.ts` is on both sides, and must not bring the browser's types here.
    if (name === ROOT + BROWSER_TYPES_PATH) return snapshotOf('');
    if (!name.endsWith('lib.es2017.sharedmemory.d.ts')) return super.getScriptSnapshot(name);
    // The language's library has these two, and the engine has neither.
    const text = this.readFile(name) ?? '';
    return snapshotOf(text.replace(/^declare var (Atomics|SharedArrayBuffer):.*/gm, ''));
  }
}

export class BrowserHost extends ProjectHost {
  protected override isOnThisSide(name: string): boolean {
    const inPackage = packagePathOf(name);
    return inPackage === undefined ? this.isBrowserScript(name) : !SERVER_GLOBALS.test(inPackage);
  }

  override getScriptFileNames(): string[] {
    return [ROOT + BROWSER_TYPES_PATH, ...super.getScriptFileNames()];
  }

  override getCompilationSettings(): object {
    return this.notes.browser?.options ?? super.getCompilationSettings();
  }
}
