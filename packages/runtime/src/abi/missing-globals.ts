// The globals of other platforms that Cloche does not have, and what to do instead. The builder warns
// of them, and the guest puts these words in place of "X is not defined".
const NO_THREADS = 'A request has one thread. Do the work in the handler, or in ctx.waitUntil.';
const READ_HTML = 'Use HTMLRewriter, or a package such as linkedom.';
const IN_BROWSER = 'It belongs to a browser. Put code for the page in a script in assets/.';

export const NO_DURABLE_OBJECTS = 'Keep the state in env.KV, whose increment is atomic.';

const ADVICE: Record<string, string> = {
  WebAssembly:
    'Use a package that is plain JavaScript, or deploy C, Rust or AssemblyScript as a project of its own.',
  DurableObject: NO_DURABLE_OBJECTS,
  WebSocketRequestResponsePair: "Answer the message in the socket's listener.",
  WebSocketStream: 'Use WebSocket.',
  Bun: 'Write export default { fetch(request) { … } } for Bun.serve, process.env for Bun.env, and node:fs for Bun.file.',
  Netlify: "Read the project's variables from process.env.",
  Worker: NO_THREADS,
  SharedArrayBuffer: NO_THREADS,
  Atomics: NO_THREADS,
  EventSource: 'Call fetch, and read the body as a stream.',
  XMLHttpRequest: 'Use fetch.',
  FileReader: "Use the blob's text(), bytes() or arrayBuffer().",
  Temporal: 'Import it from the package temporal-polyfill.',
  DOMParser: READ_HTML,
  OffscreenCanvas: 'Write SVG, or use a package that is plain JavaScript.',
};

/** Programs often hold code for their pages, so a build says nothing of these. */
const OF_PAGES: Record<string, string> = {
  window: IN_BROWSER,
  document: IN_BROWSER,
  location: 'Use new URL(request.url).',
  localStorage: 'Keep data in env.KV.',
  sessionStorage: 'Keep data in env.KV.',
  indexedDB: 'Keep data in env.KV.',
};

export const MISSING_GLOBALS = Object.keys(ADVICE);

/** Undefined for a name that no platform has, such as a misspelt variable. */
export function explainMissing(name: string): string | undefined {
  const table = [ADVICE, OF_PAGES].find((each) => Object.hasOwn(each, name));
  return table && `${name} is not available in Cloche. ${table[name]}`;
}
