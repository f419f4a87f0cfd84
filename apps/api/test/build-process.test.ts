import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { gate } from './support/mocks.ts';
import { startRegistry } from './support/registry.ts';
import { sharedServer } from './support/server.ts';

const childrenOf = (pid) =>
  readdirSync(`/proc/${pid}/task`)
    .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' '))
    .filter(Boolean)
    .map(Number);
const buildProcesses = () =>
  childrenOf(process.pid).filter((pid) =>
    readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('process/child.ts'),
  );

describe.runIf(process.platform === 'linux')(
  'a build does not depend on earlier ones',
  async () => {
    const registry = await startRegistry();
    afterAll(registry.close);
    let others = [];
    const server = sharedServer(() => {
      others = buildProcesses();
      return { WORKERS: 1, NPM_REGISTRY: registry.url };
    });
    const ours = () => buildProcesses().filter((pid) => !others.includes(pid));
    const says = async (files) => (await (await server.deploy(files)).get()).text;
    const hello = { 'index.ts': `export default () => new Response('hello');` };
    const importing = (name) => ({
      'index.ts': `import word from '${name}'; export default () => new Response(word);`,
    });

    test('a large source leaves its process far from the memory cap, and in use', async () => {
      const before = ours();
      const functions = Array.from(
        { length: 13_000 },
        (_, n) => `const f${n} = (a) => [a, { b: a + ${n} }];`,
      );
      const source = `${functions.join('\n')} const load = (name) => import(name); ${hello['index.ts']}`;
      expect(await says({ 'index.ts': source })).toBe('hello');
      expect(ours()).toEqual(before);
      const [, kB] = /VmData:\s*(\d+)/.exec(readFileSync(`/proc/${before[0]}/status`, 'utf8'));
      expect(kB / 1024).toBeLessThan(1200);
    });

    test('a build is run again if its process dies, and a second death is owned by the server', async () => {
      registry.publish({ name: 'slow' }, { 'index.js': `export default 'arrived';` });
      const metadata = registry.routes['/slow'];
      const held = gate(registry, '/slow');
      async function killDuringRequest(count) {
        await expect.poll(() => held.waiting.length, { timeout: 20_000 }).toBe(count);
        if (count === 3) registry.routes['/slow'] = metadata;
        for (const pid of ours()) process.kill(pid, 'SIGKILL');
      }
      const failing = server.post(importing('slow'));
      await killDuringRequest(1);
      await killDuringRequest(2);
      const { status, json } = await failing;
      expect([status, json.error.diagnostics]).toEqual([500, undefined]);
      expect(json.error.message).toContain('not a mistake in your project');
      expect(String(server.hostErrors.splice(0))).toContain('SIGKILL');

      const retried = says(importing('slow'));
      await killDuringRequest(3);
      expect(await retried).toBe('arrived');
    });

    test('damaged files in the cache are fetched again', async () => {
      const folder = join(server.dataDir, 'cache/npm-v1');
      for (const name of readdirSync(folder)) {
        const bytes = readFileSync(join(folder, name), 'latin1');
        writeFileSync(
          join(folder, name),
          bytes.replace('sha512-', 'sha512-A').replace('\x8b', ''),
          'latin1',
        );
      }
      for (const pid of ours()) process.kill(pid, 'SIGKILL');
      expect(await says(importing('slow'))).toBe('arrived');
    });

    test('a source that exhausts a fresh process is told so, and the next build works', async () => {
      const nested = `import(${'('.repeat(200_000)}a${')'.repeat(200_000)})`;
      const { status, json } = await server.post({ 'index.ts': nested });
      expect([status, json.error.message]).toEqual([
        422,
        expect.stringContaining('nested too deeply'),
      ]);
      expect(server.hostErrors.splice(0)).toHaveLength(1);
      expect(await says(hello)).toBe('hello');
    });
  },
);
