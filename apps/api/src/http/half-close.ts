// A client may close its sending side after its request and still wait for the reply, as `nc` does.
// One that has hung up looks the same, until the server sends it a byte and its kernel answers with
// a reset. So the next byte of the reply is sent early, where that byte is already known.
import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

const FIRST_CHECK_MS = 4;
const MAX_CHECK_MS = 250;
/** Where no byte is known, a reply that has nothing to send for this long is given up. */
export const SILENCE_MS = 500;

/** Node keeps the response that is being sent on the socket. */
type HttpSocket = Socket & { _httpMessage?: ServerResponse | null };

/** Every response begins with "HTTP". The "H" is then left out of the response's first write. */
function sendStartOfHead(socket: Socket): void {
  const write = socket.write.bind(socket) as (...args: unknown[]) => boolean;
  write('H');
  socket.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    if (chunk.length === 0) return write(chunk, ...rest);
    Reflect.deleteProperty(socket, 'write');
    return write(chunk.slice(1), ...rest);
  };
}

/** Returns whether there was a byte to send. */
function sendNextByte(socket: Socket, response: ServerResponse): boolean {
  if (response.writableEnded) return true;
  if (!response.headersSent) sendStartOfHead(socket);
  // The size of the next chunk may begin with a zero.
  else if (response.chunkedEncoding) socket.write('0');
  else return false;
  return true;
}

function closeIfClientLeft(socket: HttpSocket): void {
  const response = socket._httpMessage;
  if (!response || !socket.writable) return;
  const asked = sendNextByte(socket, response);
  let progress = { bytes: socket.bytesWritten, at: performance.now() };

  function check(waitedMs: number): void {
    if (!socket.writable) return;
    const now = performance.now();
    // A write that is still waiting hears of a reset by itself.
    if (socket.writableLength > 0 || socket.bytesWritten > progress.bytes)
      progress = { bytes: socket.bytesWritten, at: now };
    else if (!asked && now - progress.at >= SILENCE_MS) return void socket.destroy();
    // Nothing reads from the socket any more, so only a write can fail. An empty one will do.
    if (socket.writableLength === 0) socket.write('');
    schedule(Math.min(waitedMs * 2, MAX_CHECK_MS));
  }
  const schedule = (ms: number): void => void setTimeout(check, ms, ms).unref();
  schedule(FIRST_CHECK_MS);
}

/** Answers clients that have only stopped sending, and still notices those that have left. */
export function allowHalfClose(server: Server): void {
  Object.assign(server, { httpAllowHalfOpen: true });
  server.on('connection', (socket: Socket) => socket.once('end', () => closeIfClientLeft(socket)));
}
