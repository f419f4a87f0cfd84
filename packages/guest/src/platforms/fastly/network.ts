// What only Fastly's own network can do: shielding, the WAF, bot detection and handoffs. Each answers
// as it does in Viceroy, Fastly's local test server.
import {
  Request,
  Response,
  checkOptions,
  currentRequestContext,
  requireRequest,
  warnOnce,
} from '../../engine-api.ts';
import { bitsOf } from './addresses.ts';
import { Backend, toBackendName } from './backend.ts';
import type { ShieldSite } from './builder-contract.ts';
import { ANY_NAME } from './config-store.ts';
import { config, openStore } from './config.ts';
import { builtin, defineInterface } from './interfaces.ts';

interface ShieldSettings {
  firstByteTimeout?: number;
}

export class Shield {
  #site: ShieldSite;

  constructor(name: unknown) {
    this.#site = openStore('Shield', config.shields, name, ANY_NAME);
  }

  runningOn(): boolean {
    return this.#site === 'local';
  }

  unencryptedBackend(settings?: ShieldSettings): Backend {
    return this.#backend('unencrypted', settings);
  }

  encryptedBackend(settings?: ShieldSettings): Backend {
    return this.#backend('encrypted', settings);
  }

  #backend(kind: 'encrypted' | 'unencrypted', settings?: ShieldSettings): Backend {
    if (this.#site === 'local')
      throw new TypeError('The program runs on this shield, which therefore has no backend');
    checkOptions("a Shield's backend", settings, ['firstByteTimeout']);
    const [url, firstByteTimeout] = [this.#site[kind], settings?.firstByteTimeout];
    const name = `shield ${url} ${firstByteTimeout ?? ''}`.trim();
    return Backend.exists(name)
      ? Backend.fromName(name)
      : new Backend({ name, firstByteTimeout }, { url });
  }
}

defineInterface('Shield', Shield, {
  length: 1,
  members: { runningOn: 0, unencryptedBackend: 0, encryptedBackend: 0 },
});

function checkRequest(what: string, request: unknown): void {
  requireRequest(what);
  if (!(request instanceof Request)) throw new TypeError(`${what} takes a Request first`);
}

export const inspect = builtin('inspect', 1, (request: unknown, settings?: unknown): object => {
  checkRequest('inspect', request);
  const { corp, workspace, overrideClientIp } = Object(settings) as Record<string, unknown>;
  if (![corp, workspace].every((name) => typeof name === 'string' && name !== ''))
    throw new TypeError('inspect needs a corp and a workspace, as strings');
  if (overrideClientIp != null) bitsOf(overrideClientIp);
  warnOnce('Cloche has no WAF, so inspect allows every request.');
  return { waf_response: 200, redirect_url: '', tags: [], verdict: 'allow', decision_ms: 0 };
});

function handoff(name: string, service: string): (request: unknown, backend: unknown) => Response {
  return builtin(name, 2, (request: unknown, backend: unknown) => {
    checkRequest(name, request);
    const message = `The request was not handed off to '${toBackendName(backend)}': Cloche has no ${service}.`;
    warnOnce(message);
    return new Response(message, { status: 500 });
  });
}

export const createFanoutHandoff = handoff('createFanoutHandoff', 'Fanout');
export const createWebsocketHandoff = handoff('createWebsocketHandoff', 'WebSocket passthrough');

/** Only the incoming request has been looked at, and a test gives the result in its headers. */
function botHeader(request: Request, name: string): string | null {
  return request === currentRequestContext()?.request
    ? request.headers.get(`x-fastly-bot-${name}`)
    : null;
}

export const BOT_MEMBERS: object & ThisType<Request> = {
  get botAnalyzed(): boolean {
    return botHeader(this, 'analyzed') === 'true';
  },
  get botDetected(): boolean {
    return botHeader(this, 'detected') === 'true';
  },
  get botName(): string | null {
    return botHeader(this, 'name');
  },
  get botCategory(): string | null {
    return botHeader(this, 'category');
  },
  get botVerified(): boolean | null {
    const verified = botHeader(this, 'verified');
    return verified === null ? null : verified === 'true';
  },
};
