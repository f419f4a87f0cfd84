// Small changes to packages that give up on a platform they do not know. None moves any code that
// it keeps, so places in stack traces stay true.
import { LINK } from './link.ts';
import type { SourceModule } from './resolver.ts';

const VERSION_TEST = /(?<=\bsatisfies\()process\.version\b/g;

/**
 * For a build for browsers that needs a page. The package keeps that build, and only what could not
 * work comes from its build for Node.
 */
const WITHOUT_PAGE: [name: string, file: RegExp, addition: string][] = [
  [
    'qrcode',
    /^lib\/browser\.js$/,
    `const forNode = require('./server'), onCanvas = exports.toDataURL;
    exports.toDataURL = (...args) => (typeof document === 'undefined' && !args[0]?.getContext ? forNode.toDataURL : onCanvas)(...args);
    exports.toBuffer = forNode.toBuffer;
    exports.toFileStream = forNode.toFileStream;`,
  ],
  [
    'turndown',
    /^lib\/turndown\.browser\.(es|cjs)\.js$/,
    `if (typeof document === 'undefined' && !canParseHTMLNatively()) {
      try {
        const domino = require('@mixmark-io/domino/lib/index.js');
        HTMLParser.prototype.parseFromString = (html) => domino.createDocument(html);
      } catch {}
    }`,
  ],
];
const STD_HASHES_FILE = /^_wasm\/lib\/deno_std_wasm_crypto(\.generated)?\.m?js$/;
/** Deno's own are WebAssembly, which is compiled as soon as `@std/crypto` or `@std/uuid` is imported. */
const STD_HASHES = `import { createHash } from 'node:crypto';
const NAMES = { BLAKE2B: 'blake2b512', BLAKE2S: 'blake2s256' };
export class DigestContext {
  constructor(name) {
    this.name = NAMES[name] ?? name.toLowerCase().replace(/^(sha|ripemd)-/, '$1');
    this.chunks = [];
  }
  update(bytes) { this.chunks.push(bytes.slice()); }
  digestAndDrop(outputLength) {
    const hash = createHash(this.name, outputLength ? { outputLength } : undefined);
    for (const chunk of this.chunks) hash.update(chunk);
    return new Uint8Array(hash.digest());
  }
}
export function digest(name, bytes, length) {
  return Object.assign(new DigestContext(name), { chunks: [bytes] }).digestAndDrop(length);
}
export const instantiate = () => ({ digest, DigestContext });
export const instantiateWithInstance = () => ({ exports: instantiate() });`;
/** `ws` needs the bytes of a connection, so each of its entries gives the engine's stand-in. */
const WS_ENTRY = /^(index\.js|browser\.js|wrapper\.mjs)$/;
const WS_AS_COMMONJS = `module.exports = ${LINK}.builtin("ws");`;
const WS_AS_MODULE = `const ws = ${LINK}.builtin("ws");
export const { WebSocket, WebSocketServer, createWebSocketStream } = ws;
export default ws;`;
const OWN_INFLATE = /require\(["']\.\/sync-inflate["']\)/;

export function mendPackage({ pkg, path }: SourceModule, code: string): string {
  const addition = WITHOUT_PAGE.find(([name, file]) => name === pkg?.name && file.test(path))?.[2];
  if (addition) return `${code}\n;${addition}`;
  if (pkg?.name === '@jsr/std__crypto' && STD_HASHES_FILE.test(path)) return STD_HASHES;
  if (pkg?.name === 'ws' && WS_ENTRY.test(path))
    return path.endsWith('.mjs') ? WS_AS_MODULE : WS_AS_COMMONJS;
  // It calls the inside of Node's zlib, only to stop at a known length.
  if (pkg?.name === 'pngjs') return code.replace(OWN_INFLATE, 'zlib.inflateSync');
  // `process.version` is empty, so that packages take their web paths. One that asks which Node it is,
  // as jsonwebtoken does before it allows PS256, is told the version whose modules the engine follows.
  const test = pkg?.name === 'is-core-module' ? /process\.versions\.node\b/g : VERSION_TEST;
  return code.replace(test, (text) => '"22.12.0"'.padEnd(text.length));
}

/**
 * Whether a file does nothing but pass on others' exports. If such a file counts as free of side
 * effects, esbuild never runs a module behind its `export *` that is also imported dynamically.
 */
export function isStarBarrel(code: string): boolean {
  if (!/\bexport\s*\*/.test(code)) return false;
  const statement =
    /\s+|;|\/\/.*|\/\*[^]*?\*\/|export\s*(\*[\w$\s]*?|\{[\w$\s,]*\}\s*)from\s*(["'])[^"']*\2|export\s*\{\s*\}/y;
  while (statement.lastIndex < code.length) if (!statement.test(code)) return false;
  return true;
}
