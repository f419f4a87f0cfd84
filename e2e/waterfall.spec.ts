import { expect, test } from './support/test.ts';

test.use({ typeChecker: false });

test('a request shows its times, and a waterfall of its calls', async ({ app, mocks }) => {
  mocks.dns.zone['garden.test TXT'] = ['fern'];
  await app.code.replaceAll(`export default {
    async fetch(request, env) {
      await env.KV.get('seed');
      await env.DNS.resolve('garden.test', 'TXT');
      return fetch('http://${mocks.upstream.host}/beds');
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
