// What a worker computes for a guest on the spot. The time counts as the request's CPU time.
import { createHash, createHmac } from 'node:crypto';
import { messageOf } from '@cloche/common/text';
import { pack } from '../../abi/codec.ts';
import { readExtras } from '../../abi/engine-files.ts';
import type { Args, Outcome, Question } from '../../abi/messages.ts';
import type { ProgramInfo } from '../messages.ts';
import { CRYPTO_LIMITS, checkBound } from './crypto-bounds.ts';
import { callIntl } from './intl.ts';
import { mapStack } from './stack.ts';
import { checkMarks, expandProperty } from './unicode.ts';

const NO_BYTES = new Uint8Array();
const extras = readExtras();

interface Asker {
  program: ProgramInfo;
  cpuMs: number;
}

function hash({ algorithm, keyBytes }: Args<'hash'>, data: Uint8Array): Uint8Array {
  checkBound('The data in bytes', data.length, CRYPTO_LIMITS.dataBytes);
  const hasher =
    keyBytes === undefined
      ? createHash(algorithm)
      : createHmac(algorithm, data.subarray(0, keyBytes));
  return hasher.update(data.subarray(keyBytes)).digest();
}

function compute(
  { op, args }: Question,
  data: Uint8Array,
  { program, cpuMs }: Asker,
): { value: unknown; data?: Uint8Array } {
  switch (op) {
    case 'cpu':
      return { value: Math.floor(cpuMs) };
    case 'stack':
      return { value: mapStack(args.frames, program) };
    case 'extra':
      if (!extras.has(args.name)) throw new Error(`The engine has no part "${args.name}"`);
      return { value: null, data: extras.get(args.name) };
    case 'intl':
      return pack(callIntl(args));
    case 'normalize':
      return { value: checkMarks(args.text).normalize(args.form) };
    case 'property':
      return { value: expandProperty(args) };
    case 'hash':
      return { value: null, data: hash(args, data) };
  }
}

/** These errors come from checking the guest's own input, so it may see them. */
export function toOutcome(error: unknown): Outcome {
  return {
    error: { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) },
  };
}

export function answer(
  question: Question,
  payload: Uint8Array,
  asker: Asker,
): [string, Uint8Array] {
  try {
    const { value, data = NO_BYTES } = compute(question, payload, asker);
    return [JSON.stringify({ value }), data];
  } catch (error) {
    return [JSON.stringify(toOutcome(error)), NO_BYTES];
  }
}
