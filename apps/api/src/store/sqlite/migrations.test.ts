import { DatabaseSync } from 'node:sqlite';
import { expect, test } from 'vitest';
import { MIGRATIONS, checkVersion, migrate } from './migrations.ts';

function current() {
  const database = new DatabaseSync(':memory:');
  migrate(database);
  database.exec(`INSERT INTO ended (id, ended_at, last_seq) VALUES ('a', 1, 2)`);
  return database;
}

test('only the missing steps run, and the data stays', () => {
  using database = current();
  const later = [...MIGRATIONS, `ALTER TABLE ended ADD COLUMN note TEXT DEFAULT 'new';`];
  migrate(database, later);
  migrate(database, later);
  expect(database.prepare('SELECT id, note FROM ended').all()).toEqual([{ id: 'a', note: 'new' }]);
  expect(() => checkVersion(database)).toThrow('a newer Cloche');
});

test('a step that fails undoes the others', () => {
  using database = current();
  expect(() => migrate(database, [...MIGRATIONS, 'DELETE FROM ended;', 'NONSENSE;'])).toThrow(
    'syntax error',
  );
  checkVersion(database);
  expect(database.prepare('SELECT id FROM ended').all()).toEqual([{ id: 'a' }]);
});

test("another program's database is refused", () => {
  using database = new DatabaseSync(':memory:');
  database.exec('CREATE TABLE theirs (a)');
  expect(() => checkVersion(database)).toThrow('not a Cloche database');
});
