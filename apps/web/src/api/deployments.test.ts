import { afterEach, expect, test, vi } from 'vitest';
import { createDeployment } from './deployments.ts';

afterEach(() => vi.unstubAllGlobals());

function deployWith(response, onStage = vi.fn()) {
  vi.stubGlobal('fetch', async () => response);
  const { signal } = new AbortController();
  return createDeployment({ files: {} }, { accessToken: undefined, signal, onStage });
}

test('an answer that stops after a stage is a broken connection', async () => {
  const onStage = vi.fn();
  const answer = new Response('{"stage":"building","elapsedMs":1}\n{"id":"cut-sh');
  await expect(deployWith(answer, onStage)).rejects.toThrow('The connection broke');
  expect(onStage).toHaveBeenCalledExactlyOnceWith('building', 1);
});

test('the error page of a proxy is reported by its status', async () => {
  const page = new Response('<h1>Oops</h1>', { status: 502, statusText: 'Bad Gateway' });
  await expect(deployWith(page)).rejects.toThrow('The server answered 502 Bad Gateway');
});

test('a device whose clock is an hour fast is told so', async () => {
  const date = new Date(Date.now() - 3_600_000).toUTCString();
  const { clockOffsetMs } = await deployWith(new Response('{"id":"a"}', { headers: { date } }));
  expect(Math.round(clockOffsetMs / 60_000)).toBe(60);
});
