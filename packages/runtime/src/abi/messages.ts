// The messages between a guest and its host. The guest imports only the types; the host checks
// every message against the schemas, since a program can tamper with whatever runs beside it.
import {
  type HeaderList,
  HeaderListSchema,
  LogLevelSchema,
  LoggedValueSchema,
} from '@cloche/protocol';
import { type Static, type TSchema, Type } from 'typebox';
import { BodySchema, Handle } from './bodies.ts';
import {
  LOGGED_VALUES_MAX,
  MAX_DRAW_CHARS,
  MAX_SCHEDULES,
  MAX_SCHEDULE_CHARS,
  MAX_SCHEDULE_STACK,
} from './bounds.ts';
import { notice } from './operation.ts';

/** What a guest says about its own progress. Everything else belongs to a capability. */
export const LIFECYCLE = {
  log: notice(
    Type.Object({
      level: LogLevelSchema,
      message: Type.String(),
      values: Type.Optional(Type.Array(LoggedValueSchema, { maxItems: LOGGED_VALUES_MAX.values })),
    }),
  ),
  /** A fatal error ends the task. */
  error: notice(
    Type.Object({
      code: Type.Enum(['GUEST_EXCEPTION', 'NO_RESPONSE']),
      message: Type.String(),
      stack: Type.String(),
      fatal: Type.Boolean(),
    }),
  ),
  /** Replaces the one wake-up that a task has; null clears it. */
  timer: notice(
    Type.Object({
      ms: Type.Union([Type.Integer({ minimum: 0, maximum: 2 ** 31 - 1 }), Type.Null()]),
    }),
  ),
  respond: notice(
    Type.Object({
      /** An upstream's may have any three digits. */
      status: Type.Integer({ minimum: 200, maximum: 999 }),
      statusText: Type.String(),
      headers: HeaderListSchema,
      body: BodySchema,
      /** Stands for a `done` right behind it. */
      last: Type.Optional(Type.Boolean()),
    }),
  ),
  /** Ends a body that the guest writes. */
  close: notice(Type.Object({ stream: Handle, failed: Type.Boolean() })),
  /** The program has work in `waitUntil`, which goes on if the client leaves. It takes back a `done`. */
  hold: notice(Type.Object({})),
  done: notice(Type.Object({})),
  /** Top-level code has drawn a random value. The frames are the engine's, innermost first. */
  draw: notice(
    Type.Object({
      kind: Type.Enum(['number', 'text', 'secret']),
      frames: Type.String({ maxLength: MAX_DRAW_CHARS }),
    }),
  ),
  /** Top-level code has set up a `scheduled` handler, or jobs that bring their own cron expressions. */
  schedules: notice(
    Type.Object({
      hasHandler: Type.Boolean(),
      crons: Type.Array(
        Type.Object({
          name: Type.String({ maxLength: MAX_SCHEDULE_CHARS }),
          cron: Type.String({ maxLength: MAX_SCHEDULE_CHARS }),
          stack: Type.String({ maxLength: MAX_SCHEDULE_STACK }),
        }),
        { maxItems: MAX_SCHEDULES },
      ),
    }),
  ),
};

type Lifecycle = typeof LIFECYCLE;

/** Every operation, by name. Each capability's `operations.ts` adds its own to this interface. */
export interface Operations extends Lifecycle {}

type NamesOf<Mode> = {
  [Op in keyof Operations]: Operations[Op]['mode'] extends Mode ? Op : never;
}[keyof Operations];

export type NoticeName = NamesOf<'notice'>;
export type CallName = NamesOf<'call'>;
export type QuestionName = NamesOf<'question'>;
export type Args<Op extends keyof Operations> = Static<Operations[Op]['args']>;
export type Results = {
  [Op in CallName | QuestionName]: Static<Extract<Operations[Op]['result'], TSchema>>;
};

export type Message<Name extends keyof Operations> = {
  [Op in Name]: { op: Op; args: Args<Op> };
}[Name];
export type Notice = Message<NoticeName>;
export type Call = Message<CallName> & { id: number };
export type Question = Message<QuestionName>;

export type Draw = Args<'draw'>;
export type Declared = Args<'schedules'>;

/** The guest throws it as the class of this name. */
export interface GuestError {
  name: string;
  message: string;
  /** What Node's errors add. */
  members?: { code: string; errno?: number };
}

export type Outcome = { value: unknown } | { error: GuestError };

/** One run of a schedule. With a name it is for that cron job, and otherwise for the `scheduled` handler. */
export interface ScheduledRun {
  name?: string;
  cron: string;
  /** When it was due, in milliseconds since 1970. */
  time: number;
}

export interface RequestEvent {
  type: 'request';
  id: string;
  method: string;
  url: string;
  headers: HeaderList;
  hasBody: boolean;
  clientAddress: string;
  scheduled?: ScheduledRun;
}

/** Its payload is the bundled program. */
export interface LoadEvent {
  type: 'load';
  env: Record<string, string>;
  reportDraws?: boolean;
}

/** What starts a turn. */
export type TurnEvent =
  | LoadEvent
  | RequestEvent
  | ({ type: 'reply'; id: number } & Outcome)
  | { type: 'timer' }
  | { type: 'rejections' }
  | { type: 'hangup' };
