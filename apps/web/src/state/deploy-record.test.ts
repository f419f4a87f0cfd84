import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { expect, test } from 'vitest';
import {
  changeStoredDeployment,
  deleteProject,
  listDeployments,
  readSource,
  saveDeployment,
} from '../storage/database.ts';
import { differenceFrom, digestOf } from './deploy-digest.ts';
import { liveDigest, withNews, withSource } from './deploy-record.ts';

/** As the first release wrote it. */
const RECORD = {
  version: 1,
  id: 'd',
  projectId: 'p',
  url: '',
  token: '',
  createdAt: 100,
  expiresAt: 1000,
  stages: [],
};
const news = (version, ms) => ({ version, expiresAt: new Date(ms).toISOString() });
const contents = (text) => ({ files: { 'a.ts': text }, folders: [] });

test('news that comes late or twice changes nothing, and revives nothing', () => {
  const updated = withNews({ ...RECORD, clockOffsetMs: 7 }, news(3, 3000));
  expect(updated).toMatchObject({ updates: 2, expiresAt: 3007 });
  expect(withNews(updated, news(2, 2000))).toBe(updated);
  expect(withNews({ ...RECORD, expiresAt: 100 }, news(2, 2000)).expiresAt).toBe(100);

  const known = withSource(updated, { code: 'c', env: 'e', at: 5, updates: 2 });
  expect(liveDigest(known)).toMatchObject({ code: 'c' });
  expect(liveDigest(withNews(known, news(4, 3000)))).toBeUndefined();
});

test('updates keep the first source and the latest ones, and all go with their project', async () => {
  await saveDeployment(RECORD, contents('0'));
  for (let updates = 1; updates <= 15; updates++) {
    const source = { code: String(updates), env: '', at: 100 + updates, updates };
    await changeStoredDeployment(
      'd',
      (record) => withSource(record, source),
      contents(source.code),
    );
  }
  const [{ earlier }] = await listDeployments('p');
  const sources = await Promise.all([...earlier, undefined].map((at) => readSource('d', at)));
  expect(sources.map(({ files }) => files['a.ts']).join()).toBe('0,6,7,8,9,10,11,12,13,14,15');
  await deleteProject('p');
  const keys = await (await openDB('cloche')).getAllKeys('sources');
  expect(keys.filter((key) => /^d(@|$)/.test(key))).toEqual([]);
});

test.each([
  [{ files: { b: { base64: 'AA==' }, a: 'x' } }, undefined],
  [{ files: { a: 'y', b: { base64: 'AA==' } } }, 'code'],
  [{ files: { c: 'x', b: { base64: 'AA==' } } }, 'code'],
  [{ files: { a: 'x', b: 'AA==' } }, 'code'],
  [{ env: { A: '' } }, 'env'],
])('%j differs in %s', (change, part) => {
  const project = { files: { a: 'x', b: { base64: 'AA==' } }, env: {} };
  expect(differenceFrom(digestOf(project), { ...project, ...change })).toBe(part);
});
