// A quick look at a project's own code, to tell before it is bundled what kind of program it is.
import { posix } from 'node:path';
import { ASSETS_FOLDER } from '@cloche/protocol/plain';
import type { Files } from '../../project/files.ts';
import { decodeSource } from '../../project/source-text.ts';
import { findFile } from '../../typescript/find-file.ts';

export const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/;

const IMPORT = /\b(?:from|import|require)\s?\(?\s{0,80}['"]([^'"\n]{1,200})['"]/g;
const TYPE_IMPORT = /^import type .*/gm;
const LINE_COMMENT = /^[ \t]*(\/\/|\/?\*).*/gm;

const WEB_HANDLER =
  /\bexport\s+default\b|\bas default\b|\{\s?default\s?[,}]|\baddEventListener\(\s*['"]fetch|\bDeno\.serve\b|\bexports(\.default\b|\.fetch\b|\s*=\s*(\{\s*(async )?fetch\b|app\b))/;
const SERVER_MODULE =
  /^((node:)?http[s2]?|express|koa|fastify|connect|polka|restify|restana|ws|@hapi\/hapi|@tinyhttp\/app|@hono\/node-server|@nestjs\/core)(@[^/]*)?$/;
const STARTS_SERVER =
  /\.listen\s*\(|(?<!Deno\.|Bun\.)\b(serve|create(Secure|Adaptor)?Server|express|[Ff]astify|Koa|Hapi\.server|WebSocket\.?Server)\s*\(|\(['"](express|fastify)['"]\)\(/;
const LISTENS_ON_PORT = /\.listen\(\s?(\d|[\w.({ ]{0,40}port)/i;

export const ES_MODULE = /^[ \t]*(import( \w|\s?[{*'"])|export\s)/m;

/** The files that an entry reaches by relative imports. */
export interface Reach {
  paths: string[];
  /** Their code, joined. */
  text: string;
  /** All else that they import. */
  modules: Set<string>;
}

export class Sources {
  readonly files: Files;
  #reaches = new Map<string, Reach>();

  constructor(files: Files) {
    this.files = files;
  }

  find(path: string): string | undefined {
    const { files } = this;
    return findFile({ has: (each) => files.has(each), read: (each) => files.get(each)! }, path);
  }

  /** Without the lines that are comments. */
  code(path: string): string {
    const bytes = this.files.get(path) ?? new Uint8Array();
    return decodeSource(path, bytes, 'lenient').replace(LINE_COMMENT, (line) =>
      line.includes('*/') ? line.slice(line.indexOf('*/') + 2) : '',
    );
  }

  scripts(): string[] {
    return [...this.files.keys()].filter(
      (path) => SCRIPT.test(path) && !path.startsWith(ASSETS_FOLDER),
    );
  }

  reach(entry: string): Reach {
    return this.#reaches.getOrInsertComputed(entry, () => {
      const [paths, modules] = [new Set([entry]), new Set<string>()];
      let text = '';
      for (const path of paths) {
        const code = this.code(path);
        text += `${code}\n`;
        for (const [, specifier = ''] of code.replace(TYPE_IMPORT, '').matchAll(IMPORT)) {
          const file = specifier.startsWith('.') && this.find(posix.join(path, '..', specifier));
          if (!file) modules.add(specifier.replace(/^npm:/, ''));
          else if (SCRIPT.test(file)) paths.add(file);
        }
      }
      return { paths: [...paths], text, modules };
    });
  }

  hasWebHandler(entry: string): boolean {
    return (
      WEB_HANDLER.test(this.code(entry)) ||
      /addEventListener\(\s*['"]fetch|Deno\.serve/.test(this.reach(entry).text)
    );
  }

  /** A program with a handler of its own is one only if it plainly starts a server. */
  isServer(entry: string): boolean {
    const { text, modules } = this.reach(entry);
    if (modules.has('cloudflare:node')) return true;
    const importsServer = modules.values().some((name) => SERVER_MODULE.test(name));
    if (importsServer && STARTS_SERVER.test(text)) return true;
    // Other platforms' routers have a `listen` too.
    const isForeign = modules.values().some((name) => /^(jsr|https?|@?fastly)[:/]/.test(name));
    if (isForeign || this.hasWebHandler(entry) || /\bexports\b/.test(this.code(entry)))
      return false;
    return LISTENS_ON_PORT.test(text) && !/\bDeno\./.test(text);
  }
}
