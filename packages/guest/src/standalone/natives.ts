// The stock engine's own classes, taken before the bootstrap replaces them.
export const native = {
  DecompressionStream,
  ReadableStream,
  console,
  subtle: crypto.subtle,
  fetch: fetch.bind(globalThis),
  setTimeout: setTimeout.bind(globalThis),
  clearTimeout: clearTimeout.bind(globalThis),
};
