const KiB = 1024;
const MiB = 1024 * KiB;

/** Each is the setting `CLOCHE_LIMIT_<NAME>`. The unit is in the name. */
export const DEFAULT_LIMITS = {
  LIFETIME_SECONDS: 900,
  /** How far from the first deploy updates and extensions can take it. Never less than the lifetime. */
  MAX_LIFETIME_SECONDS: 7_200,
  CPU_MS: 2_000,
  /** Includes `waitUntil`, so that background work cannot hold an instance for longer. */
  WALL_MS: 30_000,
  /** The whole linear memory of one request, of which the engine itself takes about 10. */
  MEMORY_MB: 128,
  BODY_BYTES: 32 * MiB,
  PROJECT_BYTES: 20 * MiB,
  PROJECT_FILES: 2_000,
  BUILD_MS: 120_000,
  REQUESTS_IN_FLIGHT: 256,
  /** DNS queries and redirect hops count, since each costs a third party a request. */
  FETCHES_PER_REQUEST: 50,
  FETCHES_PER_SECOND: 20,
  /** Shared by all deployments, so that many of them cannot be joined into a flood. */
  FETCHES_PER_HOST_PER_SECOND: 50,
  /** On each node. A streamed response whose program listens for events counts as a socket. */
  SOCKETS_PER_DEPLOYMENT: 1_000,
  SOCKETS_PER_CLIENT: 256,
  SOCKET_MESSAGE_BYTES: MiB,
  /** Past it, a socket is read more slowly. */
  SOCKET_MESSAGES_PER_SECOND: 200,
  /** What may wait in the program's memory for a slow reader. */
  SOCKET_BUFFER_BYTES: 8 * MiB,
  SOCKET_IDLE_MS: 600_000,
  KV_KEY_BYTES: KiB,
  KV_VALUE_BYTES: MiB,
  KV_STORE_BYTES: 32 * MiB,
  CACHE_VALUE_BYTES: 2 * MiB,
  /** At this size, what was used longest ago makes room. */
  CACHE_BYTES: 32 * MiB,
  CHANNEL_MESSAGES_PER_SECOND: 200,
  /** Messages times their listeners, on one node. Each wakes a request, with no client to wait for. */
  CHANNEL_DELIVERIES_PER_SECOND: 10_000,
  LOG_EVENTS: 2_000,
  LOG_LINE_BYTES: 16 * KiB,
  DEPLOYS_PER_MINUTE: 120,
  LIVE_DEPLOYMENTS: 10_000,
  /** Links are permanent, so at this size new shares are refused and none is evicted. */
  SHARE_STORE_BYTES: 2048 * MiB,
  SHARE_BYTES_PER_DAY: 100 * MiB,
  /** All that one node writes to its disk. 0 is no limit. */
  DISK_BYTES: 0,
};

export type Limits = typeof DEFAULT_LIMITS;
export type LimitName = keyof Limits;

/** The per-second fetch limits allow a burst of this many seconds' worth. */
export const FETCH_BURST_SECONDS = 5;

/** The same for the channel limits. */
export const CHANNEL_BURST_SECONDS = 5;

/** One wording for every refusal: what was seen, the limit, and the setting that moves it. */
export function overLimit(seen: string, limits: Limits, name: LimitName): string {
  return `${seen}; the limit is ${limits[name]} (CLOCHE_LIMIT_${name})`;
}

/** With its slash. */
const KV_NAMESPACE_BYTES = 256;

/** What counts towards `KV_KEY_BYTES`. A namespace's name, which ends at the first slash, does not. */
export function kvKeyBytes(key: string): number {
  const bytes = new TextEncoder().encode(key);
  return bytes.length - (bytes.subarray(0, KV_NAMESPACE_BYTES).indexOf(0x2f) + 1);
}

export const MAX_SHARE_NAME_CHARS = 200;
