import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { beforeEach, expect, test } from 'vitest';
import {
  deleteProject,
  describeUnreadable,
  listDeployments,
  listProjects,
  readSource,
  saveDeployment,
  saveProject,
} from './database.ts';

// Records as released. Browsers hold ones like these, so they are never to be edited.
const PROJECT_V1 = {
  version: 1,
  id: 'p1',
  name: 'Garden',
  revision: 1,
  createdAt: 1_797_000_000_000,
  updatedAt: 1_797_000_060_000,
  files: { 'src/index.ts': 'export default {};', 'assets/dot.gif': { base64: 'R0lG' } },
  folders: ['docs'],
  env: { GREETING: 'hello' },
  language: 'typescript',
  example: 'hello',
};
const DEPLOYMENT_V1 = {
  version: 1,
  id: 'one-two-three-four',
  projectId: 'p1',
  url: 'http://one-two-three-four.localhost:7878',
  token: 'owner',
  createdAt: 1_797_000_060_000,
  expiresAt: 1_797_000_960_000,
  stages: [{ name: 'building', ms: 20 }],
};
const SOURCE_V1 = { version: 1, id: 'one-two-three-four', files: { 'a.ts': '' }, folders: [] };

let raw;
beforeEach(async () => {
  await listProjects();
  raw ??= await openDB('cloche');
  await Promise.all([raw.clear('projects'), raw.clear('deployments')]);
});

test('records of version 1 open', async () => {
  await raw.put('projects', PROJECT_V1);
  await raw.put('deployments', DEPLOYMENT_V1);
  await raw.put('sources', SOURCE_V1);
  expect(await readSource(SOURCE_V1.id)).toEqual({ files: { 'a.ts': '' }, folders: [] });
  expect(await listProjects()).toEqual([PROJECT_V1]);
  expect(await listDeployments('p1')).toEqual([DEPLOYMENT_V1]);
  expect(await describeUnreadable()).toEqual([]);
});

test.each([{ version: 2 }, { files: { 'a.ts': 7 } }])(
  'a record with %j is neither listed nor overwritten',
  async (difference) => {
    await raw.put('projects', { ...PROJECT_V1, ...difference });
    expect(await listProjects()).toEqual([]);
    expect(await saveProject({ ...PROJECT_V1, revision: 2 })).toBe(false);
    expect(await raw.get('projects', 'p1')).toMatchObject(difference);
  },
);

test('records of an unknown version are refused by name, and outlast their project', async () => {
  await raw.put('projects', { ...PROJECT_V1, id: 'p2', version: 2 });
  await raw.put('projects', { ...PROJECT_V1, id: 'p3', name: 'Torn', files: null });
  await raw.put('deployments', { ...DEPLOYMENT_V1, version: 3 });
  await raw.put('sources', { ...SOURCE_V1, version: 4 });
  await deleteProject('p1');
  expect(await describeUnreadable()).toEqual([
    expect.stringContaining('project “Garden” is stored in format version 2'),
    expect.stringContaining('project “Torn” is stored in a form that'),
    expect.stringContaining('deployment “one-two-three-four” is stored in format version 3'),
  ]);
  await expect(readSource(SOURCE_V1.id)).rejects.toThrow('format version 4');
});

test('of two saves from the same revision, only the first is written', async () => {
  await saveProject(PROJECT_V1);
  const saves = ['First', 'Second'].map((name) =>
    saveProject({ ...PROJECT_V1, revision: 2, name }),
  );
  expect(await Promise.all(saves)).toEqual([true, false]);
  expect(await listProjects()).toMatchObject([{ name: 'First' }]);
});

test('a project keeps its latest deployments, and they go when it does', async () => {
  for (let n = 1; n <= 21; n++)
    await saveDeployment(
      { ...DEPLOYMENT_V1, id: `d${n}`, createdAt: n },
      { files: {}, folders: [] },
    );
  const ids = (await listDeployments('p1')).map(({ id }) => id);
  expect([ids.length, ids[0], ids.at(-1)]).toEqual([20, 'd21', 'd2']);
  expect([await readSource('d1'), await readSource('d2')]).toEqual([
    undefined,
    { files: {}, folders: [] },
  ]);
  await deleteProject('p1');
  expect(await readSource('d21')).toBeUndefined();
  expect(await listDeployments('p1')).toEqual([]);
});
