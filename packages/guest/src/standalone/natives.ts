// The stock engine's own classes, taken before the bootstrap replaces them.
export const native = {
  ReadableStream,
  Response,
  console,
  subtle: crypto.subtle,
  fetch: fetch.bind(globalThis),
  setTimeout: setTimeout.bind(globalThis),
  clearTimeout: clearTimeout.bind(globalThis),
  addEventListener: addEventListener.bind(globalThis),
};
