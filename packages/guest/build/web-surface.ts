/** The web's globals that the engine has as the web defines them. `types/` declares the others. */
export const WEB_GLOBALS = `
  AbortController AbortSignal Blob ByteLengthQueuingStrategy CompressionStream CountQueuingStrategy Crypto CryptoKey
  CustomEvent DOMException DecompressionStream ErrorEvent Event EventTarget File FormData Headers MessageChannel
  MessageEvent MessagePort PromiseRejectionEvent ReadableByteStreamController ReadableStream ReadableStreamBYOBReader
  ReadableStreamBYOBRequest ReadableStreamDefaultController ReadableStreamDefaultReader Request Response SubtleCrypto
  TextDecoder TextDecoderStream TextEncoder TextEncoderStream TransformStream TransformStreamDefaultController URL
  URLPattern URLSearchParams WritableStream WritableStreamDefaultController WritableStreamDefaultWriter
  PerformanceEntry PerformanceMark PerformanceMeasure PerformanceObserver PerformanceObserverEntryList
  CloseEvent WebSocket
  BroadcastChannel atob btoa clearInterval clearTimeout console crypto dispatchEvent fetch queueMicrotask reportError structuredClone
`
  .trim()
  .split(/\s+/);

/** Members that only make sense in a browser, by interface. */
export const MISSING_MEMBERS: Record<string, string[]> = {
  Console: ['timeStamp'],
  File: ['webkitRelativePath'],
  MessageEvent: ['initMessageEvent', 'source'],
  MessageEventInit: ['source'],
};
