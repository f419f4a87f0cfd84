import { DEFAULT_LIMITS } from '@cloche/protocol';
import { expect, test } from 'vitest';
import { readConfig } from './config.ts';

test('by default it listens on loopback and trusts nobody', () => {
  const config = readConfig({ CLOCHE_ACCESS_TOKEN: '' });
  expect(config).toMatchObject({
    host: '127.0.0.1',
    port: 7878,
    accessToken: undefined,
    egressAllow: [],
    limits: DEFAULT_LIMITS,
  });
  expect(config.trustProxy('127.0.0.1', 0)).toBe(false);
});

test('a flag wins over its variable', () => {
  const config = readConfig({ CLOCHE_PORT: '1', CLOCHE_LIMIT_WALL_MS: '5' }, [
    '--port',
    '2',
    '--limit-cpu-ms=7',
  ]);
  expect(config).toMatchObject({ port: 2, limits: { WALL_MS: 5, CPU_MS: 7 } });
});

test('endpoints get one spelling', () => {
  const config = readConfig({
    CLOCHE_EGRESS_ALLOW: 'API.Internal.:80, [0::1]:3000,',
    CLOCHE_DNS_SERVER: '::1',
  });
  expect(config.egressAllow).toEqual([
    { host: 'api.internal', port: 80 },
    { host: '::1', port: 3000 },
  ]);
  expect(config.dnsServer).toEqual({ host: '::1', port: 53 });
});

test.each([
  ['PORT', '65536'],
  ['PUBLIC_URL', 'https://example.com/play'],
  ['APPS_URL', 'https://example.net'],
  ['EGRESS_ALLOW', 'example.com'],
  ['DNS_SERVER', 'dns.example.com:53'],
  ['TRUST_PROXY', 'maybe'],
  ['LIMIT_CPU_MS', '2s'],
  ['LIMIT_CPU_MS', '0'],
  ['LIMIT_MEMORY_MB', '8'],
  ['LIMIT_CPU', '5'],
])('%s=%s is refused by name', (name, value) => {
  expect(() => readConfig({ [`CLOCHE_${name}`]: value })).toThrow(`CLOCHE_${name} `);
});

test('an unknown flag is refused, and a bad token is not repeated', () => {
  expect(() => readConfig({}, ['--prot', '1'])).toThrow('--prot');
  expect(() => readConfig({ CLOCHE_ACCESS_TOKEN: 'top secret' })).toThrow(/no spaces$/);
});
