// What the builder and the Fastly layer agree on.
export * from '@cloche/runtime/abi/fastly';

export const FASTLY_MODULES = [
  'acl',
  'backend',
  'body',
  'cache',
  'cache-override',
  'compute',
  'config-store',
  'device',
  'dictionary',
  'edge-rate-limiter',
  'env',
  'experimental',
  'fanout',
  'geolocation',
  'html-rewriter',
  'image-optimizer',
  'kv-store',
  'logger',
  'secret-store',
  'security',
  'shielding',
  'websocket',
] as const;
