// Deno.serve. There is no socket: the call only says which function gets the requests.
import {
  type Request,
  Response,
  checkOptions,
  currentRequestContext,
  hooks,
  loadExtra,
  offerServer,
  takeSource,
  warnOnce,
} from '../../engine-api.ts';
import { ASYNC_DISPOSE } from './disposal.ts';

type ServeHandler = (request: Request, info: object) => unknown;

interface Address {
  transport: 'tcp';
  hostname: string;
  port: number;
}

interface ServeOptions {
  handler?: ServeHandler;
  port?: number;
  hostname?: string;
  signal?: AbortSignal;
  cert?: string;
  onListen?: (address: Address) => void;
  onError?: (error: unknown) => unknown;
}

/** The host does not tell the visitor's port. */
export function remoteAddress(): Address {
  return { transport: 'tcp', hostname: currentRequestContext()?.clientAddress ?? '', port: 0 };
}

/** The same response, whose body calls `end` once it is through. */
function watched(response: Response, end: () => void): Response {
  const body = takeSource(response);
  if (!(body instanceof ReadableStream)) {
    end();
    return new Response(body, response);
  }
  const { readable, writable } = new TransformStream();
  void body.pipeTo(writable).then(end, end);
  return new Response(readable, response);
}

async function handle(
  request: Request,
  handler: ServeHandler,
  onError: ServeOptions['onError'],
): Promise<unknown> {
  let completion: PromiseWithResolvers<void> | undefined;
  const info = {
    remoteAddr: remoteAddress(),
    get completed(): Promise<void> {
      if (!completion) {
        completion = Promise.withResolvers();
        // So that what waits for it still runs.
        currentRequestContext()?.waitUntil(completion.promise.then(() => {}));
        if (answered) completion.resolve();
      }
      return completion.promise;
    },
  };
  let answered = false;
  let response: unknown;
  try {
    response = await handler(request, info);
    if (onError && !(response instanceof Response))
      throw new TypeError('The handler of Deno.serve must give a Response');
  } catch (error) {
    completion?.resolve();
    if (!onError) throw error;
    response = await onError(error);
  }
  answered = true;
  return completion && response instanceof Response
    ? watched(response, completion.resolve)
    : response;
}

/** The host pings every socket, which is what Deno's `idleTimeout` asks for. */
export function upgradeWebSocket(request: Request, options?: { protocol?: string }): object {
  checkOptions('Deno.upgradeWebSocket', options, ['protocol', 'idleTimeout']);
  type Upgrade = (request: Request, protocol?: string) => object;
  return loadExtra<{ upgradeWebSocket: Upgrade }>('websocket').upgradeWebSocket(
    request,
    options?.protocol,
  );
}

export function serve(
  first?: ServeHandler | ServeOptions,
  second?: ServeHandler | ServeOptions,
): object {
  const given = [first, second];
  const options = given.find((each) => typeof each === 'object') ?? {};
  const handler = given.find((each) => typeof each === 'function') ?? options.handler;
  if (typeof handler !== 'function') throw new TypeError('Deno.serve needs a handler function');
  if (currentRequestContext())
    throw new TypeError('Deno.serve can only be called by top-level code');
  if (options.cert) warnOnce('The certificate of Deno.serve has no effect. The host does the TLS.');

  const own = (request: unknown): unknown => handle(request as Request, handler, options.onError);
  offerServer(own, Number(options.port) || 8000);
  hooks.waitsForRequests?.();

  const finished = Promise.withResolvers<void>();
  function shutdown(): Promise<void> {
    if (currentRequestContext())
      warnOnce('Shutting the server down has no effect. Each request starts from the same state.');
    else if (hooks.handler === own) hooks.handler = undefined;
    finished.resolve();
    return finished.promise;
  }
  options.signal?.addEventListener('abort', () => void shutdown());

  const addr: Address = {
    transport: 'tcp',
    hostname: options.hostname ?? '0.0.0.0',
    port: Number(options.port) || 8000,
  };
  options.onListen?.(addr);
  return {
    addr,
    finished: finished.promise,
    shutdown,
    ref() {},
    unref() {},
    [ASYNC_DISPOSE]: shutdown,
  };
}
