// A server often listens only after top-level code has returned, once its plugins have loaded.
import { type Exports, countOpenCalls, countTimers, hooks, warnOnce } from '../../engine-api.ts';
import type { Servers } from '../../node/http.ts';

const START_UP_MS = 10_000;
/** What follows `listen`, such as its callback, gets this many passes of the event loop. */
const SETTLING_PASSES = 8;

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export async function settle({ listening }: Servers): Promise<void> {
  const deadline = performance.now() + START_UP_MS;
  for (
    let pass = 0, settled = 0;
    settled < SETTLING_PASSES && performance.now() < deadline;
    pass++
  ) {
    await pause(pass < 100 || listening.size > 0 ? 0 : 10);
    if (countOpenCalls() > 0) continue;
    if (countTimers() === 0) return;
    if (listening.size > 0) settled++;
  }
}

export async function awaitServer(servers: Servers, exports: Exports): Promise<void> {
  await settle(servers);
  // An app may be exported for another file to start, as on Vercel.
  const app = [exports.default, exports.app].find(
    (each) => typeof Object(each).listen === 'function',
  );
  if (app && servers.listening.size === 0) {
    await (app as { listen(options: object): unknown }).listen({ port: 0 });
    await settle(servers);
  }
  const ports = [...servers.listening.keys()];
  if (ports.length === 0 && !hooks.handler && !Object(exports.default).fetch) {
    throw new Error(
      'No server was listening when start-up ended. Call listen(), and look in the log for an error before it.',
    );
  }
  if (ports.length > 1) {
    const { port } = servers.mainServer()!.address() as { port: number };
    warnOnce(
      `Servers listen on ports ${ports.join(', ')}, and only the one on ${port} gets requests. Set PORT in env to choose.`,
    );
  }
}
