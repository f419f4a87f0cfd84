// A package often finds out whether it runs on Node by `try { require('fs') }`. Outside a Node
// server the answer is no, so that it takes its path for the web.
import { Visitor, parseSync } from 'oxc-parser';
import type { CodeLoader } from '../../typescript/loaders.ts';

/** The modules that only stand in for the machine. */
const PROBED =
  /\brequire\(['"](?:node:)?(fs|os|net|tls|tty|http|https|vm|v8|module|child_process|worker_threads|perf_hooks|diagnostics_channel|dns|domain|cluster)['"]\)/g;

/** Those that the code requires only inside a `try`. */
export function findProbes(code: string, lang: CodeLoader): Set<string> {
  const calls = code.includes('try') ? [...code.matchAll(PROBED)] : [];
  if (calls.length === 0) return new Set();
  const tried = new Uint8Array(code.length);
  new Visitor({
    TryStatement({ block, handler }) {
      if (handler && !tried[block.start]) tried.fill(1, block.start, block.end);
    },
  }).visit(parseSync('source', code, { lang }).program);
  const needed = new Set(calls.filter(({ index }) => !tried[index]).map(([, name]) => name));
  return new Set(calls.map(([, name]) => name!).filter((name) => !needed.has(name)));
}
