// The ways to reach the host: a notice has no reply, a question is answered on the spot, and a call's
// reply starts a later turn.
import { OPEN_BULK_CALLS, QUESTION_CHARS, REQUEST_BODY } from '@cloche/runtime/abi/bounds';
import type {
  Args,
  CallName,
  GuestError,
  NoticeName,
  Outcome,
  QuestionName,
  Results,
} from '@cloche/runtime/abi/messages';
import { ask as hostAsk, send as hostSend, wait as hostWait } from 'cloche:engine/host';
import { type Bytes, NO_BYTES, encodeText } from './bytes.ts';
import { Semaphore } from './semaphore.ts';

const { parse, stringify } = JSON;
/** Below this, a copy is quicker than a move. */
const MOVED_BYTES = 1024;

export interface Reply<Value> {
  value: Value;
  data: Bytes;
}

const waiting = new Map<number, (reply: Reply<Outcome>) => void>();
const bulkCalls = new Semaphore(OPEN_BULK_CALLS);
let lastId = REQUEST_BODY;
let serving = false;

/** A number that no other call or stream of this request has. */
export function nextId(): number {
  return ++lastId;
}

export function hasOpenCalls(): boolean {
  return waiting.size > 0;
}

export function beginServing(): void {
  serving = true;
}

/** Top-level code may run again on another machine, so it must have no effects outside. */
export function requireRequest(what: string): void {
  if (serving) return;
  throw new Error(
    `${what} cannot be used in top-level code, which runs at deploy. ` +
      'Move the call into the fetch handler, and keep its result in env.KV if it should last.',
  );
}

let waitHook: (() => void) | undefined;

/** The hook runs once, before this request first asks for anything outside itself or stays open. */
export function beforeFirstWait(hook: typeof waitHook): void {
  waitHook = hook;
}

export function aboutToWait(): void {
  const hook = waitHook;
  waitHook = undefined;
  hook?.();
}

export function notify<Op extends NoticeName>(op: Op, args: Args<Op>, data = NO_BYTES): void {
  hostSend(encodeText(stringify({ op, args })), data);
}

function toError({ name, message, members }: GuestError): Error {
  const type = [Error, TypeError, RangeError, SyntaxError].find((each) => each.name === name);
  return type ? Object.assign(new type(message), members) : new DOMException(message, name);
}

export async function call<Op extends CallName>(
  op: Op,
  args: Args<Op>,
  data = NO_BYTES,
  queue?: Semaphore,
): Promise<Reply<Results[Op]>> {
  // Nothing that a post is told depends on what others have posted.
  if (waitHook && op !== 'channel.post') aboutToWait();
  const id = nextId();
  const json = encodeText(stringify({ op, id, args }));
  const queued = queue?.enter();
  if (queued) await queued;
  hostSend(json, data);
  const reply = await new Promise<Reply<Outcome>>((resolve) => waiting.set(id, resolve));
  queue?.leave();
  // Thrown after the await, so that the stack leads back to the caller.
  if ('error' in reply.value) throw toError(reply.value.error);
  return { value: reply.value.value as Results[Op], data: reply.data };
}

/** For calls that carry whole values. Only a few are open at once, in the order they were made. */
export function callBulk<Op extends CallName>(
  op: Op,
  args: Args<Op>,
  data?: Bytes,
): Promise<Reply<Results[Op]>> {
  return call(op, args, data, bulkCalls);
}

/** For an API that has no promise to give. Nothing else of the program runs meanwhile. */
export function callBlocking<Op extends CallName>(
  op: Op,
  args: Args<Op>,
  data = NO_BYTES,
): Reply<Results[Op]> {
  if (waitHook) aboutToWait();
  const id = nextId();
  hostSend(encodeText(stringify({ op, id, args })), data);
  return toReply(hostWait(id));
}

export function countOpenCalls(): number {
  return waiting.size;
}

export function deliverReply(id: number, outcome: Outcome, data: Bytes): void {
  const settle = waiting.get(id);
  waiting.delete(id);
  settle?.({ value: outcome, data });
}

/**
 * The generated bindings live in a realm of their own, whose arrays fail `instanceof` here. Each has
 * a buffer to itself, and moving that leaves a stream half the garbage.
 */
export function fromHost(data: Uint8Array): Bytes {
  const { buffer } = data;
  if (data.length < MOVED_BYTES || buffer instanceof ArrayBuffer) return new Uint8Array(data);
  return new Uint8Array(ArrayBuffer.prototype.transfer.call(buffer));
}

export function ask<Op extends QuestionName>(
  op: Op,
  args: Args<Op>,
  data = NO_BYTES,
): Reply<Results[Op]> {
  const question = stringify({ op, args });
  if (question.length > QUESTION_CHARS) {
    throw new RangeError(
      `The input takes ${question.length} characters; the limit is ${QUESTION_CHARS}`,
    );
  }
  return toReply(hostAsk(encodeText(question), data));
}

function toReply<Value>([json, bytes]: [string, Uint8Array]): Reply<Value> {
  const outcome = parse(json) as Outcome;
  if ('error' in outcome) throw toError(outcome.error);
  return { value: outcome.value as Value, data: fromHost(bytes) };
}
