import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { ownServer } from '../support/server.ts';

const STORED = {
  script: { id: 'canal-cotton-follow-like', token: 'lk3sUmuVzeoJNA5W0G13LnIWUNQggSjsfgChP6-B7nQ' },
  module: { id: 'cradle-tape-grass-ecology', token: 'Ag8138MMuVlBAoJ5-9FkglkywmF6iJZH7X_V8IPC5OY' },
  share: 'whKRgR0o0g3ld76xiveG',
};

test('what the release with schema 1 stored opens whole, and runs', async () => {
  const DATA_DIR = mkdtempSync(join(tmpdir(), 'cloche-released-'));
  onTestFinished(() => rmSync(DATA_DIR, { recursive: true }));
  const database = new DatabaseSync(join(DATA_DIR, 'cloche.db'));
  database.exec(readFileSync(new URL('schema-1.sql', import.meta.url), 'utf8'));
  database.prepare('UPDATE deployments SET expires_at = ?').run(Date.now() + 600_000);
  database.close();

  const server = await ownServer({ DATA_DIR });
  const [script, module] = [STORED.script, STORED.module].map((owner) =>
    server.attach({ ...owner, url: `http://${owner.id}.localhost` }),
  );
  expect([(await script.get()).json, (await script.get('/a.txt')).text]).toEqual([
    ['kept', 2],
    'asset',
  ]);
  expect(await script.lines()).toEqual(['a/b', 'a/b']);
  // Its globals are not exported, so it has to get a new instance each time.
  expect([(await module.get()).status, (await module.get()).status]).toEqual([202, 202]);
  expect((await server.api(`/api/shares/${STORED.share}`)).json.files).toEqual({
    'index.ts': 'shared',
  });
  expect((await script.owner('', { method: 'DELETE' })).status).toBe(204);
});
