import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeCertificate } from './certificates.ts';
import { freePort } from './mocks.ts';

const guide = readFileSync(new URL('../../../../docs/self-hosting.md', import.meta.url), 'utf8');

export function guideBlock(language: string) {
  return new RegExp(`\`\`\`${language}\\n([^\`]*)`).exec(guide)![1];
}

/** Caddy with the guide's Caddyfile, on a free port of loopback, in front of the server at `serverPort`. */
export async function startCaddy(serverPort: number, editorUrl: string, appsUrl: string) {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-caddy-'));
  const port = await freePort();
  const { key, cert: ca } = makeCertificate(
    ...[editorUrl, appsUrl].map((url) => url.replace('https://', 'DNS:')),
  );
  writeFileSync(join(folder, 'privkey.pem'), key);
  writeFileSync(join(folder, 'fullchain.pem'), ca);
  const onLoopback = `{\nadmin off\nauto_https off\nocsp_stapling off\ndefault_bind 127.0.0.1\nhttps_port ${port}\n}\n`;
  const config = guideBlock('caddyfile')
    .replace('https://play.example.com', editorUrl)
    .replace('https://*.example.net', appsUrl)
    .replaceAll('/etc/caddy/tls', folder)
    .replace(':7878', `:${serverPort}`);
  writeFileSync(join(folder, 'Caddyfile'), onLoopback + config);
  const caddy = spawn('caddy', ['run'], {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder },
    stdio: 'ignore',
  });
  const exited = once(caddy, 'exit');
  for (let isUp = false; !isUp;) {
    if (caddy.exitCode !== null) throw new Error(`caddy ended with ${caddy.exitCode}`);
    const socket = connect(port, '127.0.0.1');
    isUp = await once(socket, 'connect').then(Boolean, () => sleep(50, false));
    socket.destroy();
  }
  async function stop() {
    caddy.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true });
  }
  return { port, ca, stop };
}
