import type { TSchema } from 'typebox';
import { Compile } from 'typebox/compile';
import { TEXT_CHARS } from '../abi/bounds.ts';
import {
  CALLS,
  type Call,
  NOTICES,
  type Notice,
  QUESTIONS,
  type Question,
} from '../abi/messages.ts';

/** A message and a stack, with every character written as a six-letter escape. */
const MAX_JSON_CHARS = 13 * TEXT_CHARS;

type Checks = Map<unknown, { Check(value: unknown): boolean }>;

function compile(schemas: Record<string, TSchema>): Checks {
  return new Map(Object.entries(schemas).map(([op, schema]) => [op, Compile(schema)]));
}

const notices = compile(NOTICES);
const calls = compile(CALLS);
const questions = compile(QUESTIONS);

function parse(json: string): { op?: unknown; id?: unknown; args?: unknown } {
  if (json.length > MAX_JSON_CHARS) {
    throw new Error(`The program sent the host ${json.length} characters in one message`);
  }
  return Object(JSON.parse(json)) as object;
}

function malformed(): Error {
  return new Error('The program sent the host a malformed message');
}

export function parseSent(json: string): Notice | Call {
  const { op, id, args } = parse(json);
  if (notices.get(op)?.Check(args)) return { op, args } as Notice;
  if (calls.get(op)?.Check(args) && Number.isInteger(id)) return { op, id, args } as Call;
  throw malformed();
}

export function parseQuestion(json: string): Question {
  const { op, args } = parse(json);
  if (questions.get(op)?.Check(args)) return { op, args } as Question;
  throw malformed();
}
