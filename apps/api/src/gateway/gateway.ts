import { randomUUID } from 'node:crypto';
import { Readable, Transform, type TransformCallback, finished } from 'node:stream';
import { addressGroup } from '@cloche/common/addresses';
import { discardBody, pipeThrough } from '@cloche/common/bodies';
import { declaredLength, headerValue, withoutHeaders } from '@cloche/common/headers';
import type { HttpBody, HttpResponse } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import { clip, roundMs } from '@cloche/common/text';
import {
  ClocheError,
  type ErrorCode,
  type HeaderList,
  type Limits,
  overLimit,
} from '@cloche/protocol';
import type { GuestRequest, Runtime, Usage } from '@cloche/runtime';
import type { AssetServer } from '../assets/asset-server.ts';
import { refuseIfBlocked } from '../deployments/blocks.ts';
import type { EventLog } from '../deployments/event-log.ts';
import type { Deployment, Registry } from '../deployments/registry.ts';
import { type Report, toPublicError } from '../http/errors.ts';
import type { Hosts } from '../http/hosts.ts';
import {
  CLIENT_LEFT,
  ERROR_HEADER,
  REQUEST_ID_HEADER,
  faultResponse,
  textResponse,
} from '../http/pages.ts';
import type { Observation, Observer } from '../observe/observer.ts';
import type { BlockStore } from '../store/store.ts';
import { Recorder, type Recording } from './replay/recorder.ts';

const MAX_LOGGED_PATH_BYTES = 2048;
const HEALTH_PATH = '/__health';
const NO_USAGE: Usage = { cpuMs: 0, spans: [] };

export interface GatewayParts {
  limits: Limits;
  hosts: Hosts;
  registry: Registry;
  runtime: Runtime;
  assets: AssetServer;
  blocks: BlockStore;
  log: EventLog;
  sharedLog: boolean;
  observer: Observer;
  onError: Report;
}

export interface Incoming extends Omit<GuestRequest, 'id' | 'url' | 'tracer' | 'upgrade'> {
  url: URL;
  /** Changes the headers with which a WebSocket is accepted. */
  adaptHandshake?: (headers: HeaderList) => HeaderList;
}

/** What the log will say of a request, filled in as it goes. */
interface LogEntry {
  startedAt: number;
  url: URL;
  observation: Observation;
  fault?: ErrorCode;
  deployment?: Deployment;
  /** Lets go of the version that answers. */
  release?: () => void;
  usage: Promise<Usage> | Usage;
  recording?: Recording;
}

function loggedPath({ url, deployment }: LogEntry): string {
  const target = url.pathname + url.search;
  return clip(deployment?.program.clean(target) ?? target, MAX_LOGGED_PATH_BYTES);
}

/** Clients rely on these two coming from the host. */
function withoutHostHeaders(headers: HeaderList): HeaderList {
  return withoutHeaders(headers, ERROR_HEADER, REQUEST_ID_HEADER);
}

/** Answers for a deployment, whether a request comes from the network, the tester or another guest. */
export class Gateway {
  #parts: GatewayParts;
  #recorder: Recorder;
  #unfinished = new Set<Promise<void>>();

  constructor(parts: GatewayParts) {
    this.#parts = parts;
    this.#recorder = new Recorder(parts.limits.LOG_LINE_BYTES);
  }

  /** Never rejects: a fault is a response too. */
  async answer(id: string | undefined, incoming: Incoming): Promise<HttpResponse> {
    const { observer, log, sharedLog } = this.#parts;
    const requestId = randomUUID();
    const { method, url, headers, body, signal, clientAddress: client } = incoming;
    const scheme = url.protocol.slice(0, -1);
    const observation = observer.begin({
      host: 'deployment',
      requestId,
      method,
      scheme,
      headers,
      client,
    });
    const request: GuestRequest = {
      id: requestId,
      method,
      url: url.href,
      headers,
      body,
      signal,
      clientAddress: client,
      tracer: observation.tracer,
      caller: incoming.caller,
      onHold: incoming.onHold,
      upgrade: incoming.connection && {
        connection: incoming.connection,
        completeHeaders: (own) => [
          [REQUEST_ID_HEADER, requestId],
          ...withoutHostHeaders(incoming.adaptHandshake?.(own) ?? own),
        ],
      },
    };
    const entry: LogEntry = { startedAt: performance.now(), url, observation, usage: NO_USAGE };
    const response = await this.#route(id, request, entry).catch((error: unknown) =>
      this.#fault(error, request, entry),
    );
    if (entry.usage === NO_USAGE) discardBody(request.body);

    const logged = this.#log(entry, request, response).finally(() => {
      this.#unfinished.delete(logged);
      entry.release?.();
    });
    this.#unfinished.add(logged);
    // What it has logged comes before whatever this reply leads to on another node.
    if (sharedLog && id !== undefined) await log.flush(id);
    return {
      ...response,
      headers: [[REQUEST_ID_HEADER, request.id], ...response.headers],
      body: request.method === 'HEAD' ? null : response.body,
    };
  }

  /** Resolves when no request is left, counting work in `waitUntil`. */
  async drained(): Promise<void> {
    while (this.#unfinished.size > 0) await Promise.all(this.#unfinished);
  }

  async #route(
    id: string | undefined,
    request: GuestRequest,
    entry: LogEntry,
  ): Promise<HttpResponse> {
    const { registry, assets, runtime } = this.#parts;
    if (id === undefined) {
      throw new ClocheError(
        'NOT_FOUND',
        'This host is neither the editor (CLOCHE_PUBLIC_URL) nor a deployment (CLOCHE_APPS_URL).',
      );
    }
    const deployment = (entry.deployment = await registry.get(id));
    entry.release = registry.hold(deployment);
    const { pathname } = entry.url;
    if (pathname === HEALTH_PATH) return textResponse(200, 'OK');
    entry.recording = this.#recorder.begin(id, request, performance.now());

    const { site, record } = deployment;
    const asset = assets.serve(site, entry.url, request, record.hasProgram);
    if (asset) return asset;
    if (request.upgrade && record.hasProgram && !request.caller)
      await refuseIfBlocked(this.#parts.blocks, addressGroup(request.clientAddress));
    if (!record.hasProgram) throw new ClocheError('NOT_FOUND', 'This site has no such file.');

    const pending = runtime.handle(deployment.program, {
      ...request,
      body: this.#limitBody(request, entry.recording),
    });
    entry.usage = pending.finished;
    const response = await pending.response;
    const page = assets.afterProgram(site, entry.url, request, response);
    return page || { ...response, headers: withoutHostHeaders(response.headers) };
  }

  #limitBody({ body, headers, method }: GuestRequest, recording?: Recording): HttpBody {
    const { limits } = this.#parts;
    const tooLarge = (seen: string | number): ClocheError =>
      new ClocheError(
        'TOO_LARGE',
        overLimit(`The request's body is ${seen} bytes`, limits, 'BODY_BYTES'),
      );
    const known = body instanceof Readable ? declaredLength(headers) : (body?.length ?? 0);
    if (known !== undefined && known > limits.BODY_BYTES) throw tooLarge(known);
    if (method === 'GET' || method === 'HEAD' || known === 0) {
      discardBody(body);
      return null;
    }
    if (!(body instanceof Readable)) return body;

    let seen = 0;
    const transform = (chunk: Buffer, _encoding: string, done: TransformCallback): void => {
      recording?.add(chunk);
      done((seen += chunk.length) > limits.BODY_BYTES ? tooLarge(`at least ${seen}`) : null, chunk);
    };
    return pipeThrough(
      body,
      new Transform({ transform }).once('finish', () => recording?.end()),
    );
  }

  #fault(error: unknown, request: GuestRequest, entry: LogEntry): HttpResponse {
    if (request.signal.aborted) return textResponse(CLIENT_LEFT, '');
    const fault = toPublicError(error, request.id, this.#parts.onError);
    entry.fault = fault.code;
    return faultResponse(fault, request.headers, this.#parts.hosts.editorOrigin);
  }

  async #log(
    entry: LogEntry,
    request: GuestRequest,
    { body, status, headers }: HttpResponse,
  ): Promise<void> {
    const { deployment, url } = entry;
    const path = loggedPath(entry);
    const method = clip(request.method, 32);
    const requestId = request.id;
    if (body instanceof Readable) {
      // Its request event comes only when it ends, which may be never.
      if (/^text\/event-stream/i.test(headerValue(headers, 'content-type') ?? '')) {
        const line = { message: `Event stream ${path} opened`, stream: { method, path, status } };
        deployment?.program.emit({ type: 'log', requestId, level: 'info', ...line });
      }
      await new Promise((resolve) => finished(body.on('error', ignore), resolve));
    }
    const durationMs = roundMs(performance.now() - entry.startedAt);
    const usage = await entry.usage;
    const { spans, fault = entry.fault } = usage;
    const cpuMs = roundMs(usage.cpuMs);
    if (url.pathname !== HEALTH_PATH)
      deployment?.program.emit({
        type: 'request',
        requestId,
        method,
        path,
        status,
        // The owner sees how long a socket was open, and the operator how long its handshake took.
        durationMs: status === 101 ? roundMs(performance.now() - entry.startedAt) : durationMs,
        cpuMs,
        spans,
        replay: entry.recording?.finish(deployment.program.clean),
      });
    entry.observation.end({
      status,
      path: path.split('?', 1)[0] ?? '',
      durationMs,
      deployment: deployment?.record.id,
      fault,
      cpuMs,
    });
  }
}
