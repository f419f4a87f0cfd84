import { expect, test } from 'vitest';
import { adaptPolicies } from './policy.ts';

test.each([
  ["frame-ancestors 'none'", ''],
  ["default-src 'none'; Frame-Ancestors 'self'", "default-src 'none'; script-src HOOK"],
  ["default-src 'self', img-src *", "default-src 'self'; script-src 'self' HOOK, img-src *"],
  ["script-src 'none'; script-src-elem 'self'", "script-src 'none'; script-src-elem 'self' HOOK"],
  ["script-src 'unsafe-inline'", "script-src 'unsafe-inline'"],
  ["script-src 'unsafe-inline' 'nonce-Ab'", "script-src 'unsafe-inline' 'nonce-Ab' HOOK"],
  ['sandbox', 'sandbox allow-same-origin'],
  ['sandbox allow-scripts', 'sandbox allow-scripts'],
])('%s', (given, adapted) => {
  expect(adaptPolicies(given, 'HOOK')).toBe(adapted);
});
