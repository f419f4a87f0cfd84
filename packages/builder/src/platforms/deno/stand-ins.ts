// The modules that take the place of some of Deno's and Val Town's.
import type { StandIn } from '@cloche/protocol/plain';
import { satisfies } from '../../packages/spec.ts';
import { installed } from '../platform.ts';

/** The variable that holds what the guest's layer gives. */
export const LAYER = installed('deno');

/** The server that std had before Deno.serve. Its promises last for as long as it serves. */
const STD_SERVER = `
export function serve(handler, options = {}) {
  if (typeof handler !== 'function')
    throw new TypeError("std's serve() without a handler is not available in Cloche. Use Deno.serve(handler).");
  const { addr, ...rest } = options;
  const localAddr = { transport: 'tcp', hostname: '0.0.0.0', port: options.port ?? 8000 };
  return Deno.serve(rest, (request, { remoteAddr }) => handler(request, { localAddr, remoteAddr })).finished;
}
export const serveTls = serve;
export const listenAndServe = (address, handler, options) => serve(handler, options);
export class Server {
  #options;
  #stop = new AbortController();
  constructor(options) { this.#options = options; }
  listenAndServe() { return serve(this.#options.handler, { ...this.#options, signal: this.#stop.signal }); }
  close() { this.#stop.abort(); }
  get closed() { return this.#stop.signal.aborted; }
}`;

const UTILS = `emailAddress, fetchTranspiledJavaScript, getContentType, getValId, httpEndpoint, isMain,
listFiles, listFilesByPath, parseProject, parseVal, readFile, serveFile, staticHTTPServer`;

export const STAND_INS: Record<StandIn, string> = {
  'std-server': STD_SERVER,
  'val-blob': `export const { blob, ValTownBlobError, ValTownBlobNotFoundError } = ${LAYER}.blob;`,
  'val-utils': `export const { ${UTILS} } = ${LAYER}.utils;`,
  'val-fetch': 'export const fetch = (input, init) => globalThis.fetch(input, init);',
};

/** What each of Hono's barrels gathers, by the first version that has it all on npm. */
const BARRELS = {
  middleware: {
    '3.0.0': 'basic-auth bearer-auth cache cors etag html jsx jwt logger powered-by pretty-json',
    '3.6.0': 'compress secure-headers timing',
    '3.12.0': 'csrf jsx-renderer',
    '4.0.0': 'deno',
  },
  helper: { '3.5.0': 'adapter cookie html', '3.12.0': 'factory streaming', '4.0.0': 'css' },
};

export function honoBarrel(barrel: keyof typeof BARRELS, version: string | undefined): string {
  return Object.entries(BARRELS[barrel])
    .filter(([since]) => !version || satisfies(version, `>=${since}`))
    .flatMap(([, names]) => names.split(' '))
    .map(
      (name) =>
        `export * from ${JSON.stringify(`npm:hono${version ? `@${version}` : ''}/${name}`)};`,
    )
    .join('\n');
}
