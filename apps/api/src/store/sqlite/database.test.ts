import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ClocheError } from '@cloche/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { Database } from './database.ts';

function open() {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-db-'));
  const db = new Database(join(folder, 'test.db'));
  onTestFinished(() => (db.close(), rmSync(folder, { recursive: true })));
  db.exec('CREATE TABLE t (name, padding)');
  const insert = (name, bytes = 0) => db.run('INSERT INTO t VALUES (?, zeroblob(?))', name, bytes);
  return { db, insert, names: () => db.all('SELECT name FROM t').map(({ name }) => name) };
}

test('a write that is refused, or does not fit, leaves the rest of its batch alone', async () => {
  const { db, insert, names } = open();
  db.exec('PRAGMA max_page_count = 100');
  const refuse = () => {
    insert('refused');
    throw new ClocheError('TOO_LARGE', 'no');
  };
  const works = [() => insert('a'), refuse, () => insert('huge', 1e6), () => insert('b')];
  const results = await Promise.allSettled(works.map((work) => db.write('account', work)));
  expect(results.map((result) => result.reason?.code)).toEqual([
    undefined,
    'TOO_LARGE',
    'STORAGE_FULL',
    undefined,
  ]);
  expect(names()).toEqual(['a', 'b']);
});

test('owners take turns, and each reads its own writes', async () => {
  const { db, insert, names } = open();
  const writes = ['a', 'a', 'a', 'b'].map((account) => db.write(account, () => insert(account)));
  expect(await db.read('a', names)).toEqual(['a', 'b', 'a', 'a']);
  await Promise.all(writes);
});
