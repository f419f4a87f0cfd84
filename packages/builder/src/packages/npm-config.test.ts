import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readNpmSettings } from './npm-config.ts';
import { RegistryClient } from './registry-client.ts';

test("a registry and a proxy with passwords, from npm's settings, are used and never shown", async () => {
  const seen = [];
  const proxy = createServer((request, response) => {
    seen.push(request.headers['proxy-authorization'], request.headers.authorization);
    response.writeHead(403).end();
  });
  proxy.on('connect', (request, socket) => {
    seen.push(request.headers['proxy-authorization']);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    proxy.emit('connection', socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const { port } = proxy.address();
  const folder = mkdtempSync(join(tmpdir(), 'cloche-npmrc-'));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    proxy.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });
  for (const name of Object.keys(process.env))
    if (/^npm_config_|proxy/i.test(name)) vi.stubEnv(name, undefined);
  // Not 127.0.0.1, which is never reached through a proxy.
  writeFileSync(join(folder, 'user'), `registry=http://reader:\${WORD}@127.0.0.2:${port}/\r\n`);
  vi.stubEnv('WORD', 'hush%40hush');
  vi.stubEnv('npm_config_userconfig', join(folder, 'user'));
  vi.stubEnv('npm_config_globalconfig', join(folder, 'global'));
  vi.stubEnv('npm_config_https_proxy', `http://gate:quiet%2F@127.0.0.1:${port}`);

  const client = new RegistryClient(await readNpmSettings());
  await expect(client.metadata('fern')).rejects.toHaveProperty(
    'message',
    'The package "fern" could not be fetched: the registry answered 403',
  );
  expect(seen.filter(Boolean).map((header) => atob(header.split(' ')[1]))).toEqual([
    'gate:quiet/',
    'reader:hush@hush',
  ]);
});
