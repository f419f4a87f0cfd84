import { type Static, Type } from 'typebox';
import { HeaderListSchema } from './deployment.ts';
import { ErrorCodeSchema } from './error.ts';

export const LogLevelSchema = Type.Enum(['debug', 'log', 'info', 'warn', 'error']);
export type LogLevel = Static<typeof LogLevelSchema>;

/** One fetch, KV, DNS or cache call. `startMs` counts from the start of its request. */
export const SpanSchema = Type.Object({
  kind: Type.Enum(['fetch', 'kv', 'dns', 'cache']),
  name: Type.String(),
  startMs: Type.Number(),
  durationMs: Type.Number(),
  status: Type.Optional(Type.Integer()),
  /** Of a look-up in the cache. */
  result: Type.Optional(Type.Enum(['hit', 'stale', 'miss'])),
  error: Type.Optional(Type.String()),
});
export type Span = Static<typeof SpanSchema>;

/** An update or an extension, with the deployment's version and expiry after it. */
export const ChangeSchema = Type.Object({
  kind: Type.Enum(['update', 'extend']),
  version: Type.Integer(),
  expiresAt: Type.String(),
});
export type Change = Static<typeof ChangeSchema>;

/** A logged object, or a value inside one. They are listed breadth first. */
export const LoggedValueSchema = Type.Object({
  /** The index of the value that this is a member of, under `key`. */
  parent: Type.Optional(Type.Integer({ minimum: 0 })),
  key: Type.Optional(Type.String()),
  text: Type.String(),
  /** How many members it has. Fewer may be listed. */
  size: Type.Optional(Type.Integer({ minimum: 0 })),
});
export type LoggedValue = Static<typeof LoggedValueSchema>;

/** What was kept of a request besides its method and path. */
export const ReplaySchema = Type.Object({
  headers: HeaderListSchema,
  body: Type.Optional(Type.String()),
  /** A phrase for each thing that was not, such as "the header cookie". */
  omitted: Type.Array(Type.String()),
});
export type Replay = Static<typeof ReplaySchema>;

const common = {
  seq: Type.Integer(),
  time: Type.String(),
  requestId: Type.Optional(Type.String()),
};

export const EventSchema = Type.Union([
  Type.Object({
    ...common,
    type: Type.Literal('log'),
    level: LogLevelSchema,
    message: Type.String(),
    /** Marks the server's own line about a change. To a reader that does not know this, it is a line like any other. */
    change: Type.Optional(ChangeSchema),
    values: Type.Optional(Type.Array(LoggedValueSchema)),
    /** Marks the server's own line on a response that is an event stream. */
    stream: Type.Optional(
      Type.Object({ method: Type.String(), path: Type.String(), status: Type.Integer() }),
    ),
  }),
  Type.Object({
    ...common,
    type: Type.Literal('request'),
    method: Type.String(),
    path: Type.String(),
    status: Type.Integer(),
    durationMs: Type.Number(),
    cpuMs: Type.Number(),
    spans: Type.Array(SpanSchema),
    replay: Type.Optional(ReplaySchema),
    /** Marks a run of a schedule. To a reader that does not know this, it is a request with the method CRON. */
    schedule: Type.Optional(
      Type.Object({
        name: Type.Optional(Type.String()),
        cron: Type.String(),
        scheduledAt: Type.String(),
        /** The owner started it. */
        manual: Type.Boolean(),
      }),
    ),
  }),
  Type.Object({
    ...common,
    type: Type.Literal('error'),
    code: ErrorCodeSchema,
    message: Type.String(),
    /** Lines of the form `    at name (src/index.ts:3:9)`. Empty when no frame is the user's. */
    stack: Type.String(),
  }),
  Type.Object({ ...common, type: Type.Literal('dropped'), count: Type.Integer() }),
  Type.Object({
    ...common,
    type: Type.Literal('expired'),
    /** Present if the operator ended the deployment. */
    reason: Type.Optional(Type.String()),
  }),
]);
export type LogEvent = Static<typeof EventSchema>;

type Unstamped<Event> = Event extends unknown ? Omit<Event, 'seq' | 'time'> : never;

/** An event before the log has given it a number and a time. */
export type NewEvent = Unstamped<LogEvent>;
