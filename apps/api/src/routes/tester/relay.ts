import { decodeContent } from '@cloche/builder';
import { roundMs } from '@cloche/common/text';
import {
  MAX_TEST_MESSAGE_BYTES,
  type TestHead,
  TestSocketCommandSchema,
  type TestSocketLine,
} from '@cloche/protocol';
import { isSendableCode } from '@cloche/runtime/abi/close-codes';
import type { WebSocket } from '@fastify/websocket';
import type { Static, TSchema } from 'typebox';
import { Value } from 'typebox/value';
import { invalid } from './exchange.ts';

const MAX_REASON_BYTES = 123;

function parse<Schema extends TSchema>(
  schema: Schema,
  data: Buffer,
  forms: string,
): Static<Schema> {
  try {
    const value: unknown = JSON.parse(data.toString());
    if (Value.Check(schema, value)) return value;
  } catch {
    // Told below, as any other form is.
  }
  throw invalid(`This message must be JSON of the form ${forms}`);
}

/** Stops reading `source` until `work` is done, so that a slow side holds the other back. */
function throttle(source: WebSocket): (work: Promise<unknown>) => void {
  let pending = 0;
  return (work) => {
    pending++;
    source.pause();
    void work.then(() => --pending === 0 && source.resume());
  };
}

function write(socket: WebSocket, data: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve) => socket.send(data, (error) => resolve(!error)));
}

/** The owner's end of a test socket, which speaks in JSON. */
export class Relay {
  #socket: WebSocket;
  #left: AbortSignal;
  /** What came in the same read as an earlier message, since a pause stops only the next read. */
  #early: Buffer[] = [];
  #take = (data: Buffer): void => void this.#early.push(data);

  constructor(socket: WebSocket, left: AbortSignal) {
    this.#socket = socket;
    this.#left = left;
    socket.on('message', (data: Buffer) => this.#take(data));
  }

  /** Later messages wait for `join`. */
  async first<Schema extends TSchema>(schema: Schema, patienceMs: number): Promise<Static<Schema>> {
    const { promise, resolve, reject } = Promise.withResolvers<Buffer>();
    const giveUp = (): void => reject(invalid('No message came that names a path'));
    using _timer = setTimeout(giveUp, patienceMs);
    this.onLeave(giveUp);
    this.#take = (data) => {
      this.#take = (next) => {
        this.#early.push(next);
        this.#socket.pause();
      };
      resolve(data);
    };
    return parse(schema, await promise, '{ path, headers?, protocols? }');
  }

  onLeave(listener: () => void): void {
    if (this.#left.aborted) listener();
    else this.#left.addEventListener('abort', listener);
  }

  /** False if the owner has left. */
  send(line: TestSocketLine): Promise<boolean> {
    return write(this.#socket, JSON.stringify(line));
  }

  close(): void {
    this.#take = () => {};
    this.#socket.close(1000);
    this.#socket.resume();
  }

  /** Passes messages both ways until the program's socket has closed, or the owner breaks a rule. */
  async join(program: WebSocket, head: TestHead, startedAt: number): Promise<void> {
    const { promise: closed, resolve, reject } = Promise.withResolvers<TestSocketLine>();
    const [holdProgram, holdOwner] = [throttle(program), throttle(this.#socket)];
    void this.send(head);
    program.on('message', (data: Buffer, isBinary) =>
      holdProgram(
        this.send({ message: isBinary ? { base64: data.toString('base64') } : data.toString() }),
      ),
    );
    program.once('close', (code, reason) => resolve({ code, reason: reason.toString() }));
    this.#take = (data) => holdOwner(obey(program, data).catch(reject));
    this.onLeave(() => program.close(1001));
    program.resume();
    this.#socket.resume();
    for (const data of this.#early.splice(0)) this.#take(data);
    await this.send(await closed);
    await this.send({ durationMs: roundMs(performance.now() - startedAt) });
  }
}

async function obey(program: WebSocket, data: Buffer): Promise<void> {
  const command = parse(TestSocketCommandSchema, data, '{ message } or { code, reason? }');
  if ('code' in command) {
    const { code, reason = '' } = command;
    if (!isSendableCode(code) || Buffer.byteLength(reason) > MAX_REASON_BYTES)
      throw invalid(
        `A close needs a code that can be sent, such as 1000, and a reason of at most ${MAX_REASON_BYTES} bytes`,
      );
    return program.close(code, reason);
  }
  const { message } = command;
  const bytes = decodeContent(message, 'The message');
  if (bytes.length > MAX_TEST_MESSAGE_BYTES)
    throw invalid(`The message has ${bytes.length} bytes; the limit is ${MAX_TEST_MESSAGE_BYTES}`);
  await write(program, typeof message === 'string' ? message : bytes);
}
