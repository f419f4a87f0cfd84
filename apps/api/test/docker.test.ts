// Holds the Dockerfile and compose.yaml to the product. It needs no Docker, and builds no image.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { readConfig } from '../src/config/config.ts';
import { SETTING_NAMES } from '../src/config/settings.ts';
import { makeCertificate } from './support/certificates.ts';
import { pooledServer } from './support/server.ts';
import { HAS_CADDY } from './support/tools.ts';

const read = (path: string) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const yaml = createRequire(import.meta.resolve('@cloche/builder'))('js-yaml');
const server = pooledServer();

const dockerfile = read('Dockerfile');
const imageEnv = Object.fromEntries(
  /^ENV (.*)/m
    .exec(dockerfile)[1]
    .split(' ')
    .map((pair) => pair.split('=')),
);
const TRIAL = { REDIS_PASSWORD: 'secret' };
/** The examples in the manual's table. */
const PUBLIC = Object.fromEntries(
  [
    ...read('docs/self-hosting.md')
      .split('## With Docker')[1]
      .split('\n## ')[0]
      .matchAll(/^\| `(\w+)` +\| `(.*?)`/gm),
  ].map((row) => row.slice(1)),
);

/** The services, with Compose's `${NAME:-default}` and `${NAME:+other}` filled in. */
function compose(variables) {
  const text = read('compose.yaml').replace(
    /\$\{(\w+)(?::([-+?])(.*?))?\}/g,
    (_, name, how, word) => {
      const value = variables[name];
      return how === '+' ? (value ? word : "''") : (value ?? word);
    },
  );
  return yaml.load(text).services;
}

test.each([TRIAL, { ...TRIAL, ...PUBLIC }])('the services agree with each other', (variables) => {
  const { cloche, redis } = compose(variables);
  const env = { ...imageEnv, ...cloche.environment };
  expect(SETTING_NAMES.map((name) => `CLOCHE_${name}`)).toEqual(
    expect.arrayContaining(Object.keys(env)),
  );

  const config = readConfig(env);
  expect(read('docker/Caddyfile')).toContain(`reverse_proxy cloche:${config.port}`);
  expect(dockerfile).toContain(`VOLUME ${env.CLOCHE_DATA_DIR}`);
  expect([config.trustProxy('', 0), config.trustProxy('', 1), cloche.ports]).toEqual([
    true,
    false,
    undefined,
  ]);
  const option = (name: string) => redis.command[redis.command.indexOf(`--${name}`) + 1];
  expect(['appendonly', 'maxmemory-policy', 'requirepass'].map(option)).toEqual([
    'yes',
    'noeviction',
    new URL(env.CLOCHE_REDIS_URL).password,
  ]);
});

test('the manual lists the variables of compose.yaml', () => {
  const used = [...read('compose.yaml').matchAll(/\$\{(\w+)/g)].map(([, name]) => name);
  expect(new Set(used)).toEqual(new Set(Object.keys({ ...TRIAL, ...PUBLIC })));
});

test("the image's health check passes only while a server is ready", async () => {
  const [, ...args] = JSON.parse(/^HEALTHCHECK[^]*?CMD (.*)/m.exec(dockerfile)[1]);
  const check = (port: number) =>
    promisify(execFile)(process.execPath, args, { env: { CLOCHE_PORT: String(port) } }).then(
      () => 0,
      ({ code }) => code,
    );
  expect([await check(server.port), await check(2)]).toEqual([0, 1]);
});

test.runIf(HAS_CADDY).each([TRIAL, { ...TRIAL, ...PUBLIC }])(
  'Caddy takes the Caddyfile',
  (variables) => {
    const cwd = mkdtempSync(join(tmpdir(), 'cloche-docker-'));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const { key, cert } = makeCertificate('DNS:play.example.com', 'DNS:*.example.net');
    writeFileSync(join(cwd, 'privkey.pem'), key);
    writeFileSync(join(cwd, 'fullchain.pem'), cert);
    writeFileSync(join(cwd, 'Caddyfile'), read('docker/Caddyfile'));
    const env = { ...compose(variables).caddy.environment, PATH: process.env.PATH, HOME: cwd };
    env.TLS_DIRECTIVE = env.TLS_DIRECTIVE.replaceAll('/tls/', `${cwd}/`);
    const { status, stderr } = spawnSync('caddy', ['validate'], { cwd, env, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
  },
);
