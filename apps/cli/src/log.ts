import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { LOG_SUBPROTOCOL, type LogEvent, describeTakedown } from '@cloche/protocol/plain';
import { describeExpiry } from './expiry.ts';
import { toFailure } from './failure.ts';
import type { Output, Tone } from './output.ts';
import { type OwnedDeployment, pathOf } from './owner-tokens.ts';

const RETRY_MS = { first: 250, longest: 5000 };
const TONES: Record<string, Tone> = { warn: 'yellow', error: 'red', debug: 'dim' };

function describe(event: LogEvent): [label: string, text: string, tone?: Tone] {
  switch (event.type) {
    case 'log':
      if (event.change) {
        const { kind, version } = event.change;
        const what = kind === 'update' ? `Version ${version} is live` : 'Extended';
        return ['info', `${what}. ${describeExpiry(event.change)}`, 'dim'];
      }
      return [event.level, event.message, TONES[event.level]];
    case 'request':
      return [
        String(event.status),
        `${event.method} ${event.path} in ${event.durationMs} ms`,
        'dim',
      ];
    case 'error':
      return ['error', `${event.code}: ${event.message}\n${event.stack}`.trimEnd(), 'red'];
    case 'dropped':
      return ['…', `${event.count} events were dropped`, 'dim'];
    case 'expired':
      if (event.reason) return ['end', describeTakedown(event.reason), 'yellow'];
      return ['end', 'The deployment has ended', 'dim'];
  }
}

export function formatEvent(event: LogEvent): [text: string, tone?: Tone] {
  const [label, text, tone] = describe(event);
  const head = `${new Date(event.time).toTimeString().slice(0, 8)} ${label.padEnd(5)} `;
  return [head + text.replaceAll('\n', `\n${' '.repeat(head.length)}`), tone];
}

/** Gives each event once, across reconnects, until the deployment ends or `signal` aborts. */
export async function followLog(
  owned: OwnedDeployment,
  output: Output,
  onEvent: (event: LogEvent) => void,
  signal?: AbortSignal,
): Promise<void> {
  const { server, token } = owned;
  let last: LogEvent | undefined;
  for (
    let waitMs = RETRY_MS.first;
    !signal?.aborted;
    waitMs = Math.min(waitMs * 2, RETRY_MS.longest)
  ) {
    const url = `${server.origin.replace('http', 'ws')}${pathOf(owned)}/logs?after=${last?.seq ?? 0}`;
    const socket = new WebSocket(url, [LOG_SUBPROTOCOL, token]);
    const close = (): void => socket.close();
    signal?.addEventListener('abort', close);
    socket.onopen = (): void => void (waitMs = RETRY_MS.first);
    socket.onmessage = ({ data }): void => onEvent((last = JSON.parse(data as string) as LogEvent));
    await once(socket, 'close');
    signal?.removeEventListener('abort', close);
    if (last?.type === 'expired' || signal?.aborted) return;

    // A refused handshake has no status to read, so the plain route is asked.
    const failure = await server.get(pathOf(owned), token).then(() => undefined, toFailure);
    if (failure && !failure.passing) throw failure;
    if (waitMs === RETRY_MS.first) output.note('The connection was lost. Reconnecting…', 'dim');
    await sleep(waitMs);
  }
}
