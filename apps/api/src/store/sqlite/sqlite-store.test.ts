import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { setImmediate as nextPass } from 'node:timers/promises';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { SqliteStore } from './sqlite-store.ts';

const SECRET = 'a-secret-that-must-go';

/** A store with one deployment, and another program's connection to its file. */
async function open() {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-db-'));
  const store = new SqliteStore(folder, DEFAULT_LIMITS);
  const outsider = new DatabaseSync(join(folder, 'cloche.db'));
  onTestFinished(async () => {
    outsider.close();
    await store.close();
    rmSync(folder, { recursive: true });
  });
  const times = { createdAt: Date.now(), expiresAt: Date.now() + 60_000 };
  const record = { id: 'one', tokenHash: Uint8Array.of(1), language: 'typescript', ...times };
  await store.deployments.create(
    { ...record, env: { SECRET }, hasProgram: false, assets: [] },
    { artifact: null, assets: new Map() },
  );
  const holdsSecret = () =>
    readdirSync(folder).some((name) => readFileSync(join(folder, name)).includes(SECRET));
  return { store, outsider, holdsSecret };
}

test('a checkpoint that a reader blocks is tried again, until the secret has gone', async () => {
  const { store, outsider, holdsSecret } = await open();
  outsider.exec('BEGIN; SELECT * FROM deployments');
  await store.deployments.end('one');
  await store.tidy();
  expect(holdsSecret()).toBe(true);
  expect(store.database.one('PRAGMA busy_timeout')).toEqual({ timeout: 0 });
  outsider.exec('COMMIT');
  await store.tidy();
  expect(holdsSecret()).toBe(false);
});

test('while another program holds the write lock, reads go on and writes wait', async () => {
  const { store, outsider } = await open();
  outsider.exec('BEGIN IMMEDIATE');
  const written = store.kv('one').increment('n', 1);
  await nextPass();
  await store.tidy();
  expect(await store.deployments.has('one')).toBe(true);
  outsider.exec('COMMIT');
  expect(await written).toBe(1);
});

test('a write that never gets the lock is refused, and the next one waits afresh', async () => {
  const { store, outsider } = await open();
  outsider.exec('BEGIN IMMEDIATE');
  await expect(store.kv('one').increment('n', 1)).rejects.toMatchObject({ code: 'OVERLOADED' });
  const written = store.kv('one').increment('n', 1);
  await nextPass();
  outsider.exec('COMMIT');
  expect(await written).toBe(1);
});
