import { expect, test } from 'vitest';
import { AMPLE_CPU, pooledServer } from '../support/server.ts';

const server = pooledServer(AMPLE_CPU);

test('a Node server gets the metadata of its decorators, and may load TypeScript', async () => {
  const app = await server.deploy({
    'tsconfig.json':
      '{"compilerOptions":{"experimentalDecorators":true,"emitDecoratorMetadata":true}}',
    'package.json': '{"scripts":{"start":"nest start"}}',
    'src/parts.ts': `export class Service {} export interface Shape {} export enum Colour { Red = 'r' }
      export const seen = {};
      Reflect.metadata = (name, value) => (_, key = 'class') => {
        seen[key + ' ' + name.slice(7)] = [value].flat().map((type) => type?.name).join();
      };`,
    'src/main.ts': `import { createServer } from 'node:http';
      import { Service, Shape, Colour, seen } from './parts';
      const mark = () => {};
      @mark export class Controller {
        @mark size?: number | null;
        constructor(private service: Service, shape: Shape, when: Date = new Date()) {}
        async find(@mark id: string, colour: Colour, list: Shape[], any) {}
        plain(id: string) {}
      }
      createServer((_, res) => res.end(JSON.stringify([seen, process.features.typescript]))).listen(1);`,
  });
  expect(app.warnings).toEqual([]);
  expect(JSON.parse((await app.get()).text)).toEqual([
    {
      'class paramtypes': 'Service,Object,Date',
      'size type': 'Number',
      'find type': 'Function',
      'find paramtypes': 'String,String,Array,Object',
      'find returntype': 'Promise',
    },
    'transform',
  ]);
});

test("the async context holds in a rewriter's handlers and in a server's events", async () => {
  const app = await server.deploy(`import { AsyncLocalStorage } from 'node:async_hooks';
    import { createServer } from 'node:http';
    const storage = new AsyncLocalStorage();
    const rewrite = () => new HTMLRewriter()
      .on('b', { async element(b) { b.append(String(storage.getStore())); await null; b.append(String(storage.getStore())); } })
      .transform(new Response('<b></b><b></b>')).text();
    createServer(async (req, res) => {
      const pages = await Promise.all([storage.run(1, rewrite), rewrite(), storage.run(2, rewrite)]);
      storage.run(3, async () => {
        for await (const _ of req) pages.push(storage.getStore());
        res.write(pages.join().replace(/<.?b>/g, ''), () => res.end(',' + storage.getStore()));
      });
    }).listen(1);`);
  const { text } = await app.get('/', { method: 'POST', body: 'a' });
  expect(text).toBe(`1111,${'undefined'.repeat(4)},2222,3,3`);
});

test('a stack without frames still gives a package callers to ask', async () => {
  const app = await server.deploy(`import { createServer } from 'node:http';
    Error.prepareStackTrace = (_, sites) => sites[2].getFileName();
    const holder = {};
    Error.captureStackTrace(holder, function notOnTheStack() {});
    createServer((_, res) => res.end(holder.stack)).listen(1);`);
  expect((await app.get()).text).toBe('/bundle.js');
});
