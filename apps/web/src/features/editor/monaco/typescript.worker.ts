import {
  TypeScriptWorker,
  initialize,
  ts,
} from 'monaco-editor/languages/features/typescript/ts.worker';
import { BROWSER_TYPES_PATH } from './browser-types.ts';
import { NOTES_FOLDER, type Notes } from './worker-notes.ts';

const ROOT = 'file:///';
/** The server's globals. Its bindings stay, so that a page can import the types of its API. */
const SERVER_GLOBALS =
  /^@types\/(deno|fastly__js-compute|cloche(?!\/(cloche|wrangler|workers|scheduled)\.d))\//;

function pathOf(name: string): string {
  return decodeURIComponent(name.slice(ROOT.length));
}

/** Where a file is below node_modules, if it is. */
function packagePathOf(name: string): string | undefined {
  return /^file:\/\/\/node_modules\/(.*)/.exec(name)?.[1];
}

function snapshotOf(text: string): unknown {
  return {
    getText: (start: number, end: number): string => text.slice(start, end),
    getLength: (): number => text.length,
    getChangeRange: (): undefined => undefined,
  };
}

/** Monaco's language service host, taught what a project of several files needs. */
abstract class ProjectHost extends TypeScriptWorker {
  #read?: { name?: string; notes: Notes; browserScripts: Set<string> };

  get #current(): { notes: Notes; browserScripts: Set<string> } {
    const name = Object.keys(this.getExtraLibs()).find((each) => each.includes(NOTES_FOLDER));
    if (this.#read && this.#read.name === name) return this.#read;
    const notes = JSON.parse((name && this.readFile(name)) ?? '{"redirects":{}}') as Notes;
    this.#read = { name, notes, browserScripts: new Set(notes.browser?.scripts) };
    return this.#read;
  }

  /** Monaco's constructor asks for settings, before this class has its members. */
  protected get notes(): Notes {
    return #read in this ? this.#current.notes : { redirects: {} };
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
    return super.getScriptFileNames().filter((name) => {
      const inPackage = packagePathOf(name);
      if (name.endsWith(inPackage ? '/package.json' : '.d.ts')) return true;
      return (inPackage?.startsWith('@types/') ?? true) && this.isOnThisSide(name);
    });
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

class ServerHost extends ProjectHost {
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

class BrowserHost extends ProjectHost {
  protected override isOnThisSide(name: string): boolean {
    const inPackage = packagePathOf(name);
    return inPackage === undefined ? this.isBrowserScript(name) : !SERVER_GLOBALS.test(inPackage);
  }

  override getScriptFileNames(): string[] {
    return [ROOT + BROWSER_TYPES_PATH, ...super.getScriptFileNames()];
  }

  override getCompilationSettings(): unknown {
    return this.notes.browser?.options ?? super.getCompilationSettings();
  }
}

/**
 * The two sides have different globals, so each is a program of its own. Monaco knows of one
 * service, whose methods take a file's name first. That name chooses the side.
 */
function createService(context: unknown, data: unknown): TypeScriptWorker {
  const [server, browser] = [new ServerHost(context, data), new BrowserHost(context, data)];
  return new Proxy(server, {
    get(_, method): unknown {
      if (typeof Reflect.get(server, method) !== 'function') return undefined;
      return (...args: unknown[]): unknown => {
        const call = (host: ProjectHost): unknown =>
          Reflect.apply(Reflect.get(host, method) as () => unknown, host, args);
        if (method === 'updateExtraLibs') return Promise.all([server, browser].map(call));
        const [name] = args;
        const isOwnFile = typeof name === 'string' && name.startsWith(ROOT);
        return call(isOwnFile && server.isBrowserScript(name) ? browser : server);
      };
    },
  });
}

self.onmessage = () => initialize(createService);
