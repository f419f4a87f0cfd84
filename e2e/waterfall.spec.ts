import { startDns, startUpstream } from '../apps/api/test/support/mocks.ts';
import { test as base, expect } from './support/test.ts';

const test = base.extend({
  settings: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
    async ({}, provide) => {
      const [upstream, dns] = await Promise.all([startUpstream(), startDns()]);
      dns.zone['garden.test TXT'] = ['fern'];
      await provide({ CLOCHE_EGRESS_ALLOW: upstream.host, CLOCHE_DNS_SERVER: dns.host });
      upstream.close();
      dns.close();
    },
    { scope: 'worker' },
  ],
});

test('a request shows its times, and a waterfall of its calls', async ({ app, settings }) => {
  await app.code.replaceAll(`export default {
    async fetch(request, env) {
      await env.KV.get('seed');
      await env.DNS.resolve('garden.test', 'TXT');
      return fetch('http://${settings.CLOCHE_EGRESS_ALLOW}/beds');
    },
  };`);
  await app.deploy();
  const request = app.logs.getByRole('button', { name: /GET \// });
  await expect(request).toHaveText(/200GET \/[\d.]+ m?s · [\d.]+ m?s CPU/);
  await request.click();
  const calls = app.logs.getByRole('listitem');
  await expect(calls).toHaveText([/^kv.*seed/, /^dns.*garden\.test/, /^fetch200 .*\/beds/]);
  const starts = await calls
    .locator('.span-track > span')
    .evaluateAll((bars) => bars.map((bar) => bar.getBoundingClientRect().left));
  expect(starts).toEqual(starts.toSorted((a, b) => a - b));
  expect(starts[2]).toBeGreaterThan(starts[0]);
});
