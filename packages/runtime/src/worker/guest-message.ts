// Parses and checks what a guest sends. A message that fails ends the guest's task.
import { Compile } from 'typebox/compile';
import { TEXT_CHARS } from '../abi/bounds.ts';
import { LIFECYCLE, type Message } from '../abi/messages.ts';
import { type ListedOperation, OPERATIONS } from '../capabilities/table.ts';
import type { OperationMessage } from './messages.ts';

/** A message and a stack, with every character written as a six-letter escape. */
const MAX_JSON_CHARS = 13 * TEXT_CHARS;

export type LifecycleMessage = Message<keyof typeof LIFECYCLE>;

export type GuestMessage =
  | { listed: undefined; message: LifecycleMessage }
  | { listed: ListedOperation; message: OperationMessage };

const validators = new Map<unknown, { Check(value: unknown): boolean }>([
  ...Object.entries(LIFECYCLE).map(([name, { args }]) => [name, Compile(args)] as const),
  ...OPERATIONS.values().map(({ name, operation }) => [name, Compile(operation.args)] as const),
]);

export function malformed(): Error {
  return new Error('The program sent the host a malformed message');
}

export function parseMessage(json: string): GuestMessage {
  if (json.length > MAX_JSON_CHARS) {
    throw new Error(`The program sent the host ${json.length} characters in one message`);
  }
  const { op, id, args } = Object(JSON.parse(json)) as OperationMessage;
  if (!validators.get(op)?.Check(args)) throw malformed();
  const listed = OPERATIONS.get(op);
  if (!listed) return { listed, message: { op, args } as LifecycleMessage };
  if (listed.operation.mode !== 'call') return { listed, message: { op, args } };
  if (!Number.isInteger(id)) throw malformed();
  return { listed, message: { op, id, args } };
}
