// A socket to a deployment, by way of the server. A browser could not set its headers, would hide
// a refusal, and may not be able to resolve the deployment's host.
import type { TestSocketCommand, TestSocketLine, TestSocketRequest } from '@cloche/protocol/plain';
import { UNREACHABLE } from '../lib/errors.ts';
import { type Owner, findEnd } from './deployments.ts';
import { closeQuietly, ownerSocket } from './owner-socket.ts';

export interface TestSocket {
  send: (message: string) => void;
  /** Asks the program to close, as a browser would. */
  close: () => void;
  /** When the connection to the server has ended. It rejects if there never was one. */
  closed: Promise<void>;
}

export function openTestSocket(
  owner: Owner,
  request: TestSocketRequest,
  signal: AbortSignal,
  onLine: (line: TestSocketLine) => void,
): TestSocket {
  const socket = ownerSocket(owner, '/socket');
  const send = (value: TestSocketRequest | TestSocketCommand): void => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(value));
  };
  let hasOpened = false;
  socket.onopen = () => {
    hasOpened = true;
    send(request);
  };
  socket.onmessage = ({ data }: MessageEvent<string>) => onLine(JSON.parse(data) as TestSocketLine);
  signal.addEventListener('abort', () => closeQuietly(socket));
  const closed = new Promise((resolve) => socket.addEventListener('close', resolve)).then(
    async () => {
      if (!hasOpened) throw (await findEnd(owner)) ?? new Error(UNREACHABLE);
    },
  );
  return { send: (message) => send({ message }), close: () => send({ code: 1000 }), closed };
}
