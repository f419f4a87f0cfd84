// Flow control between guest and host. The guest keeps within these by queueing in its own memory,
// where the memory limit applies; the host stops a guest that does not.

/** The most bytes of a body that cross in one message. */
export const CHUNK_BYTES = 128 * 1024;

/** Each may carry a whole value, so this bounds what a request holds in the host's memory. */
export const OPEN_KV_CALLS = 4;

/** The most characters of text in one log line or error, before the host cuts it further. */
export const TEXT_CHARS = 256 * 1024;

/** The handle of the incoming request's body. The guest numbers all other streams. */
export const REQUEST_BODY = 1;

/** The name that stack frames give to the bundled program. */
export const BUNDLE_NAME = 'cloche-bundle.js';
