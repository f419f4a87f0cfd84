// Flow control between guest and host. The guest keeps within these by queueing in its own memory,
// where the memory limit applies; the host stops a guest that does not.

/** The most bytes of a body that cross in one message. */
export const CHUNK_BYTES = 128 * 1024;

/** The most characters of JSON for a URL with its headers, or for a response's headers. */
export const HEAD_CHARS = 64 * 1024;

/**
 * A bulk call may carry a whole value, so this bounds what the host has to hold.
 * A call that blocks cannot queue, and comes on top.
 */
export const OPEN_BULK_CALLS = 4;

/** The most messages that a guest sends on a WebSocket in one call. */
export const SOCKET_BATCH_MESSAGES = 64;

/** Short texts that a guest may send on its visitor's socket without waiting for a reply. */
export const SOCKET_POST_MAX = { messages: 16, bytes: 4096 };

/** The longest question, which is about a million characters of text. */
export const QUESTION_CHARS = 1024 * 1024 + 4096;

/** The most characters of text in one log line or error, before the host cuts it further. */
export const TEXT_CHARS = 256 * 1024;

/** The objects of one log line: all their values, the members of each, and the text of each. */
export const LOGGED_VALUES_MAX = { values: 400, members: 100, textBytes: 2048 };

/** The most metadata beside a KV value, as on Workers. A page of a listing has that of every key. */
export const KV_METADATA_MAX_BYTES = 1024;

/**
 * What one commit to KV may hold. The first two are Deno's figures. A join, which is an append or a
 * prepend, copies a whole stored value.
 */
export const KV_COMMIT_MAX = { checks: 100, mutations: 1000, joins: 4 };

/** What one scan of KV may ask for. */
export const KV_SCAN_MAX = { ranges: 10, entries: 500 };

/** Broadcast channels: one message, the names that a request listens on, and what may wait for it. */
export const CHANNEL_MAX = {
  messageBytes: 128 * 1024,
  nameChars: 256,
  names: 32,
  waitingMessages: 1000,
  waitingBytes: 1024 * 1024,
};

/** An unsigned 64-bit number in KV. The digits are padded, so that such values sort as text. */
export const U64 = /^u64:(\d{20})$/;

/** How many random draws of top-level code are reported, and how much of the stack of each. */
export const MAX_DRAWS = 64;
export const MAX_DRAW_CHARS = 4096;

/** A program's schedules, the characters of a name or an expression, and of the stack that says where it is. */
export const MAX_SCHEDULES = 16;
export const MAX_SCHEDULE_CHARS = 256;
export const MAX_SCHEDULE_STACK = 2048;

/** The handle of the incoming request's body. The guest numbers all other streams. */
export const REQUEST_BODY = 1;

/** Marks a place in the engine's memory for its build to find. */
export const REJECTIONS_MARK = 0x2c10_c4e5;

/** The name that stack frames give to the bundled program. */
export const BUNDLE_NAME = 'cloche-bundle.js';

/** The metadata of a cached item that only says that its key's answers cannot be cached. */
export const UNCACHEABLE = '!';
