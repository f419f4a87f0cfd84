import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { newFolder } from '../../api/test/backup/stores.ts';
import { handler } from '../../api/test/support/client.ts';
import { INHERITED_ENV } from '../../api/test/support/process.ts';
import { ownServer } from '../../api/test/support/server.ts';

const BIN = fileURLToPath(new URL('../bin/cloche.mjs', import.meta.url));

test('a server that is writing is backed up, and the backup is restored into another folder', async () => {
  const [server, cwd] = [await ownServer(), newFolder()];
  const cloche = (args: string[], variables = {}) =>
    new Promise((resolve) => {
      const env = { ...INHERITED_ENV, HOME: cwd, ...variables };
      execFile(process.execPath, [BIN, ...args], { cwd, env }, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, stdout, stderr }),
      );
    });
  const { id } = await server.deploy(handler('return new Response("hi")'));
  const traffic = { writes: 0, isOn: true };
  const kv = server.services.store.kv(id);
  await Promise.all([1, 2, 3, 4].map((n) => kv.put(`large${n}`, Buffer.alloc(1e6), {})));
  const writing = (async () => {
    for (; traffic.isOn; await sleep(2)) traffic.writes = await kv.increment('n', 1);
  })();

  expect(await cloche(['backup', "it's mine"], { CLOCHE_DATA_DIR: server.dataDir })).toEqual({
    code: 0,
    stdout: expect.stringMatching(
      /^Backed up .*cloche\.db to .*it's mine .*: 1 live deployment\n$/,
    ),
    stderr: '',
  });
  traffic.isOn = false;
  await writing;
  expect(await kv.increment('n', 0)).toBe(traffic.writes);
  expect(await cloche(['restore', "it's mine", '--data-dir', server.dataDir])).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(
      /^error: Cannot restore .*Stop that first\. Nothing was changed\.\n$/,
    ),
  });
  const { stdout } = await cloche(['restore', "it's mine", '--data-dir', 'new/data', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({
    store: join(cwd, 'new/data/cloche.db'),
    deployments: 1,
  });
});
