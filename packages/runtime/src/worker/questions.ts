import type { Question } from '@cloche/guest/abi';
import type { ProgramInfo } from './messages.ts';
import { mapStack } from './stack.ts';

export function answer(question: Question, program: ProgramInfo): [string, Uint8Array] {
  return [JSON.stringify({ value: mapStack(question.args.frames, program) }), new Uint8Array()];
}
