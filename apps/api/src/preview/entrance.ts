// How a browser gets the preview's marker, and then the frame's page.
import { hash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { headerValue } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import type { HeaderList } from '@cloche/protocol';
import { page } from '../http/pages.ts';
import type { DeploymentRecord } from '../store/store.ts';
import { type Step, jarOf, markerCookie, ticketPath } from './credentials.ts';

let script: Promise<string> | undefined;

async function bundleFrame(): Promise<string> {
  const esbuild = await import('esbuild');
  try {
    const { outputFiles } = await esbuild.build({
      entryPoints: [fileURLToPath(new URL('./frame/main.ts', import.meta.url))],
      bundle: true,
      minify: true,
      write: false,
      target: 'es2022',
    });
    return outputFiles[0]!.text;
  } catch (error) {
    script = undefined;
    throw error;
  } finally {
    await esbuild.stop();
  }
}

async function framePage(isMarked: boolean, isPartitioned: boolean): Promise<HttpResponse> {
  const code = await (script ??= bundleFrame());
  const html = `<!doctype html>
<html lang="en"${isMarked ? ' data-marked' : ''}${isPartitioned ? ' data-partitioned' : ''}>
<title>Preview</title>
<style>iframe { position: fixed; inset: 0; width: 100%; height: 100%; border: 0; background: #fff }</style>
<body><script>${code}</script>`;
  const policy = [
    "default-src 'none'",
    "style-src 'unsafe-inline'",
    `script-src 'sha256-${hash('sha256', code, 'base64')}'`,
    "frame-src 'self' blob: data:",
  ];
  return page(200, 'text/html', html, [['content-security-policy', policy.join('; ')]]);
}

/**
 * Redirects try each jar in turn, since only the browser knows which it allows. They also leave the
 * frame at an address whose ticket sets nothing, because the program's pages can read that address.
 */
export async function enter(
  record: DeploymentRecord,
  step: Step,
  headers: HeaderList,
): Promise<HttpResponse> {
  const jar = jarOf(record, headers);
  if (step === 'frame') return framePage(jar !== undefined, jar === 'partitioned');
  const tried =
    jar ?? (headerValue(headers, 'sec-fetch-site') === 'cross-site' ? 'partitioned' : step);
  const next = jar || tried === 'partitioned' ? 'frame' : 'partitioned';
  return page(303, 'text/plain', '', [
    ['location', ticketPath(record, next)],
    ['set-cookie', markerCookie(record, tried)],
  ]);
}
