// In the place of Val Town's std/fetch.

export const fetch: typeof globalThis.fetch;
