import { defineLazily, followContextInExtras, loadExtra } from '../host/load-extra.ts';

/** A program that mentions one of these gets it at deploy, so that its requests do not have to. */
const MENTIONS: Record<string, RegExp> = {
  'broadcast-channel': /\bBroadcastChannel\b/,
  caches: /\bcaches\b/,
  'html-rewriter': /\bHTMLRewrit(er|ingStream)\b/,
  intl: /Intl|toLocale|localeCompare/,
  subtle: /subtle|CryptoKey/,
  'url-pattern': /URLPattern/,
  'user-timing': /performance\.(mark|measure)|PerformanceObserver/,
  websocket: /[wW]ebSocket/,
  'node/buffer': /\bBuffer\b/,
};

export function preloadExtras(source: string): void {
  // The builder puts this call on a bundle's first line.
  if (source.slice(0, source.indexOf('\n')).includes('.followContext();')) followContextInExtras();
  for (const [name, pattern] of Object.entries(MENTIONS)) if (pattern.test(source)) loadExtra(name);
  if (/\bHTMLRewriter\b/.test(source)) defineLazily(globalThis, 'html-rewriter', 'HTMLRewriter');
}
