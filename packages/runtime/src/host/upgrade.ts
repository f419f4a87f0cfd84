import type { Duplex } from 'node:stream';
import { ClocheError, type HeaderList } from '@cloche/protocol';

/** The connection of a request that is a valid WebSocket handshake. */
export interface Upgrade {
  connection: Duplex;
  /** Gives the headers that go out with status 101, from the program's own. */
  completeHeaders(own: HeaderList): HeaderList;
}

export function notAHandshake(): ClocheError {
  return new ClocheError(
    'INVALID_REQUEST',
    'The program answers with a WebSocket, but this request is not a WebSocket handshake. Connect with a WebSocket client.',
  );
}
