import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { addressGroup, canonicalAddress } from '@cloche/common/addresses';
import proxyAddr from 'proxy-addr';
import type { Trust } from '../config/values.ts';

const LINGER_MS = 5000;

/** X-Forwarded-For counts only as far as the proxies in it are trusted. */
export function clientAddress(request: IncomingMessage, trust: Trust): string {
  const peer = request.socket.remoteAddress ?? '';
  const claimed = request.headers['x-forwarded-for'] ? proxyAddr(request, trust) : peer;
  const address = isIP(claimed) ? claimed : peer;
  return isIP(address) === 4 ? address : canonicalAddress(address);
}

/** Who a limit for each client applies to. */
export function clientGroup(request: IncomingMessage, trust: Trust): string {
  return addressGroup(clientAddress(request, trust));
}

/** Aborts if the connection closes before the response is through. */
export function hangUpSignal(response: ServerResponse): AbortSignal {
  const controller = new AbortController();
  response.once('close', () => response.writableFinished || controller.abort());
  return controller.signal;
}

/**
 * For a request that was answered before its body was read. Closing at once would reset the
 * connection and could lose the answer, so the rest is discarded for a moment first.
 */
export function discardRest(request: IncomingMessage): void {
  request.unpipe().resume();
  if (request.complete) return;
  const timer = setTimeout(() => request.complete || request.socket.destroy(), LINGER_MS).unref();
  request.once('end', () => clearTimeout(timer));
}
