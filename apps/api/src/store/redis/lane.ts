import type { Writable } from 'node:stream';
import { messageOf } from '@cloche/common/text';
import { Cluster } from 'ioredis';
import { isOutage, outage } from '../refusals.ts';
import type { Dialer } from './dialer.ts';
import { isReply, isWrongServer, toStoreError } from './errors.ts';
import { Link } from './link.ts';

export type Argument = string | number | Uint8Array;

function encode(argument: Argument): string | Buffer {
  return typeof argument === 'object'
    ? Buffer.from(argument.buffer, argument.byteOffset, argument.length)
    : String(argument);
}

/** Sends the commands of one turn of the event loop in one system call. */
function batchWrites(socket: Writable): void {
  if (socket.writableCorked) return;
  socket.cork();
  setImmediate(() => socket.uncork());
}

/** A connection for commands. They run in order, and each waits for the replies before its own. */
export class Lane {
  readonly link: Link;
  #onTrouble: (message: string) => void;

  constructor(dialer: Dialer, onTrouble: (message: string) => void) {
    this.link = new Link(dialer, 'commands', { onTrouble });
    this.#onTrouble = onTrouble;
  }

  /** Strings come back as Buffers. */
  send<Reply>(...command: Argument[]): Promise<Reply> {
    return this.call(command);
  }

  run<Reply>(script: string, keys: string[], values: Argument[] = []): Promise<Reply> {
    return this.call(['EVAL', script, keys.length, ...keys, ...values]);
  }

  /** `node` is for a command with no key, to choose among `Connection.primaries`. */
  async call<Reply>([name, ...values]: Argument[], node = this.link.client): Promise<Reply> {
    if (!node) throw outage();
    if (!(node instanceof Cluster) && node.status === 'ready') batchWrites(node.stream);
    try {
      return (await node.callBuffer(String(name).toLowerCase(), values.map(encode))) as Reply;
    } catch (error) {
      const failure = toStoreError(error);
      if (isWrongServer(error) && !(node instanceof Cluster))
        this.link.drop(node, messageOf(error));
      else if (isReply(error) && isOutage(failure))
        this.#onTrouble(`Redis refuses commands: ${messageOf(error).replace(/ script: .*/, '')}`);
      throw failure;
    }
  }
}
