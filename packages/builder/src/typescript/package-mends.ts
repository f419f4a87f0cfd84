// Small changes to packages that give up on a platform they do not know. None moves any code, so
// places in stack traces stay true.
import { explainMissing } from '@cloche/runtime/abi/missing-globals';
import type { SourceModule } from './resolver.ts';

const VERSION_TEST = /(?<=\bsatisfies\()process\.version\b/g;
const SOCKET_FACTORY = /(^|\/)websocket-factory\.js$/;
const REFUSING_SOCKET = `
function WebSocket(...args) {
  if (globalThis.WebSocket) return new globalThis.WebSocket(...args);
  throw new Error(${JSON.stringify(explainMissing('WebSocket'))});
}`;

export function mendPackage({ pkg, path }: SourceModule, code: string): string {
  // Supabase's client cannot be made without the class, though only its realtime part opens a socket.
  if (pkg?.name === '@supabase/realtime-js' && SOCKET_FACTORY.test(path))
    return code + REFUSING_SOCKET;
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
