import type { LogEvent } from '@cloche/protocol/plain';
import { type Owner, findEnd } from './deployments.ts';
import { closeQuietly, ownerSocket } from './owner-socket.ts';

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 8_000;

export type Connection = 'connecting' | 'live' | 'reconnecting' | 'disconnected' | 'ended';

export interface LogStream {
  stop: () => void;
  /** Cuts short the wait before the next attempt. */
  retry: () => void;
}

interface LogListener {
  onEvent: (event: LogEvent) => void;
  /** `takedown` is the operator's reason for ending it. */
  onConnection: (connection: Connection, takedown?: string) => void;
}

/** Delivers each event once, across reconnects, until the deployment ends. */
export function streamLogs(owner: Owner, { onEvent, onConnection }: LogListener): LogStream {
  const stopped = new AbortController();
  let socket: WebSocket;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let retryMs = FIRST_RETRY_MS;
  let lastSeq: number | undefined;

  function stop(): void {
    stopped.abort();
    clearTimeout(retry);
    closeQuietly(socket);
  }

  function end(takedown?: string): void {
    stop();
    onConnection('ended', takedown);
  }

  function receive({ data }: MessageEvent<string>): void {
    const event = JSON.parse(data) as LogEvent;
    lastSeq = event.seq;
    onEvent(event);
    if (event.type === 'expired') end(event.reason);
  }

  async function recover(): Promise<void> {
    // It goes on trying, but after several failures that is worth saying differently.
    onConnection(retryMs >= LONGEST_RETRY_MS / 2 ? 'disconnected' : 'reconnecting');
    // A browser hides the status of a refused handshake, so the plain route is asked.
    const gone = await findEnd(owner);
    if (stopped.signal.aborted) return;
    if (gone) return end(gone.details.reason);
    retry = setTimeout(connect, retryMs);
    retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
  }

  function opened(): void {
    retryMs = FIRST_RETRY_MS;
    onConnection('live');
  }

  function connect(): void {
    clearTimeout(retry);
    retry = undefined;
    socket = ownerSocket(owner, lastSeq === undefined ? '/logs' : `/logs?after=${lastSeq}`);
    const { signal } = stopped;
    socket.addEventListener('open', opened, { signal });
    socket.addEventListener('message', receive, { signal });
    socket.addEventListener('close', () => void recover(), { signal });
  }

  onConnection('connecting');
  connect();
  return { stop, retry: () => retry !== undefined && !stopped.signal.aborted && connect() };
}
