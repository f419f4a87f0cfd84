import { expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { ownServer } from '../support/server.ts';
import { REPL, connect } from '../support/sockets.ts';
import { fastClock, onBothStores } from './support.ts';

const DAY = 86_400;
const secondsTo = (time: string) => Math.round((Date.parse(time) - Date.now()) / 1000 / 100) * 100;

onBothStores(
  () => ({ LIMIT_LIFETIME_SECONDS: 2 * DAY, LIMIT_MAX_LIFETIME_SECONDS: 4 * DAY }),
  ({ server, other, deploy }) => {
    test('lives on with its sockets and data, up to the limit', async () => {
      const skip = fastClock();
      const [app, seen] = await deploy(REPL);
      const { ask, closed } = await connect(other, app);
      await ask(`await env.KV.put('k', 'kept'); return 0`);
      expect([app.expiresAt, app.maxExpiresAt].map(secondsTo)).toEqual([2 * DAY, 4 * DAY]);

      skip(1.5 * DAY);
      const { json } = await app.extend();
      expect(secondsTo(json.expiresAt)).toBe(2 * DAY);
      const changes = async () => (await seen.events()).flatMap(({ change }) => change ?? []);
      expect(await changes()).toEqual([{ kind: 'extend', version: 1, expiresAt: json.expiresAt }]);
      skip(1.5 * DAY);
      expect((await seen.get()).text).toBe('plain');
      expect((await app.update(REPL)).json.expiresAt).toBe(app.maxExpiresAt);
      expect((await seen.extend()).json.expiresAt).toBe(app.maxExpiresAt);
      expect(await changes()).toHaveLength(2);
      expect(await ask(`return env.KV.get('k')`)).toBe('"kept"');

      skip(DAY);
      const late = [await seen.get(), await app.extend(), await app.update(REPL)];
      expect(late.map(({ status }) => status)).toEqual([410, 410, 410]);
      expect(await closed).toMatchObject({ code: 1001 });
    });

    test('runs the schedules of its version, also those that only an extension reaches', async () => {
      const skip = fastClock();
      const midnight = Date.now() - (Date.now() % (DAY * 1000)) + 3 * DAY * 1000;
      const job = (word: string, minute: number) =>
        `Deno.cron('job', '${minute} 0 ${new Date(midnight).getUTCDate()} * *', () => console.log('${word}'));
        ${handler('return new Response()')}`;
      const ring = async (minute: number) =>
        (await other.services.scheduler.tick(midnight + minute * 60_000)).finished;
      const [app] = await deploy(job('first', 5));
      const alarm = () => server.services.store.schedules.alarmOf(app.id);
      expect([app.schedules[0].nextRunAt, await alarm()]).toEqual([null, null]);

      skip(1.5 * DAY);
      await app.extend();
      await ring(5);
      await app.update(job('never', 30));
      const { json } = await app.update(job('second', 10));
      expect(Date.parse(json.schedules[0].nextRunAt)).toBe(midnight + 600_000);
      await ring(10);
      await app.update(job('never', 40));
      await app.update({ 'assets/index.html': '' });
      await ring(50);
      const said = (await app.events('log')).filter(({ requestId }) => requestId);
      expect([said.map(({ message }) => message), await alarm()]).toEqual([
        ['first', 'second'],
        null,
      ]);
    });
  },
);

test('an update needs only the owner token, and obeys blocks and the rate of deploys', async () => {
  const [ACCESS_TOKEN, OPERATOR_TOKEN] = [
    'an-access-token-for-tests',
    'an-operator-token-for-tests',
  ];
  const server = await ownServer({
    ACCESS_TOKEN,
    OPERATOR_TOKEN,
    METRICS_TOKEN: 'scrape',
    TRUST_PROXY: 'loopback',
    LIMIT_DEPLOYS_PER_MINUTE: 1,
    LIMIT_LIVE_DEPLOYMENTS: 1,
    LIMIT_LIFETIME_SECONDS: 3 * 3600,
  });
  const bearer = (token: string) => ({ headers: { authorization: `Bearer ${token}` } });
  const from = (address: string) => ({ headers: { 'x-forwarded-for': address } });
  const site = { 'assets/index.html': 'hello' };
  const app = server.attach((await server.post(site, {}, bearer(ACCESS_TOKEN))).json);
  expect(app.maxExpiresAt).toBe(app.expiresAt);
  expect((await app.update(site)).status).toBe(429);
  expect((await app.update(site, {}, bearer(ACCESS_TOKEN))).status).toBe(401);
  expect((await app.update(site, {}, from('192.0.2.7'))).status).toBe(200);

  const admin = (path, json?) =>
    server.api(`/api/admin/${path}`, { ...bearer(OPERATOR_TOKEN), json });
  expect((await admin(`deployments/${app.id}`)).json.client).toBe('192.0.2.7');
  await admin('blocks', { client: '192.0.2.8' });
  const refused = [
    await app.update(site, {}, from('192.0.2.8')),
    await app.owner('/extend', { method: 'POST', ...from('192.0.2.8') }),
  ];
  expect(refused.map(({ json }) => json.error.code)).toEqual(['BLOCKED', 'BLOCKED']);
  expect((await server.api('/metrics', bearer('scrape'))).text).toContain(
    'cloche_deployment_changes_total{kind="update"} 1',
  );
  const { paths } = (await server.api('/api/openapi.json')).json;
  expect([
    paths['/api/deployments/{id}'].put,
    paths['/api/deployments/{id}/extend'].post,
  ]).toMatchObject(Array(2).fill({ security: [{ owner: [] }] }));
});
