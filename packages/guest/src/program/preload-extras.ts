import { defineLazily, followContextInExtras, loadExtra } from '../host/load-extra.ts';

/** A program that mentions one of these gets it at deploy, so that its requests do not have to. */
const MENTIONS: Record<string, { words?: string[]; parts?: string[] }> = {
  'broadcast-channel': { words: ['BroadcastChannel'] },
  caches: { words: ['caches'] },
  'html-rewriter': { words: ['HTMLRewriter', 'HTMLRewritingStream'] },
  intl: { parts: ['Intl', 'toLocale', 'localeCompare'] },
  subtle: { parts: ['subtle', 'CryptoKey'] },
  'url-pattern': { parts: ['URLPattern'] },
  'user-timing': { parts: ['performance.mark', 'performance.measure', 'PerformanceObserver'] },
  websocket: { parts: ['webSocket', 'WebSocket'] },
  'node/buffer': { words: ['Buffer'] },
};

/** The engine finds plain text in a large bundle many times faster than a pattern. */
function hasWord(source: string, word: string): boolean {
  for (let at = source.indexOf(word); at >= 0; at = source.indexOf(word, at + 1))
    if (!/\w/.test(source.charAt(at - 1) + source.charAt(at + word.length))) return true;
  return false;
}

export function preloadExtras(source: string): void {
  // The builder puts this call on a bundle's first line.
  if (source.slice(0, source.indexOf('\n')).includes('.followContext();')) followContextInExtras();
  for (const [name, { words = [], parts = [] }] of Object.entries(MENTIONS))
    if (words.some((word) => hasWord(source, word)) || parts.some((part) => source.includes(part)))
      loadExtra(name);
  if (hasWord(source, 'HTMLRewriter')) defineLazily(globalThis, 'html-rewriter', 'HTMLRewriter');
}
