import { expect, test } from './support/test.ts';

const TOKEN = 'an-operator-token-for-tests';
test.use({ settings: { CLOCHE_OPERATOR_TOKEN: TOKEN }, typeChecker: false });

test('a blocked user is told why', async ({ app, server, expectedErrors }) => {
  expectedErrors.push(/403.*\/api\/(deployments|shares)$/);
  await app.deploy();
  await expect(app.connection).toContainText('Live');
  const reason = 'It imitates a <b>bank</b>. Write to abuse@example.com.';
  const blocked = await fetch(`${server.url}/api/admin/blocks`, {
    method: 'POST',
    headers: { authorization: `Bearer ${TOKEN}` },
    body: JSON.stringify({ client: '127.0.0.1', reason, endDeployments: true }),
  });
  expect(blocked.status).toBe(201);
  await expect(app.panel('Preview')).toContainText(`operator ended this deployment${reason}`);
  await expect(app.logs).toContainText(reason);

  await app.button('Share').click();
  await expect(app.notice).toContainText('blocked your address');
  await app.button('Build & Deploy').click();
  await expect(app.problems).toContainText(`(127.0.0.1). Reason: ${reason}`);
});
