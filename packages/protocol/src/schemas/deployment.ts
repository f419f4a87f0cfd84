import { type Static, Type } from 'typebox';
import { DiagnosticSchema, type ErrorBody } from './error.ts';
import { type Content, ContentSchema, LanguageSchema } from './project.ts';
import { ScheduleInfoSchema } from './schedule.ts';

/** Servers that cannot update in place send neither. */
const updatable = {
  maxExpiresAt: Type.Optional(
    Type.String({ description: 'No update or extension moves expiresAt beyond this' }),
  ),
  version: Type.Optional(Type.Integer({ description: '1 at first, and one more for each update' })),
};

export const UpdateResultSchema = Type.Object({
  id: Type.String(),
  url: Type.String(),
  expiresAt: Type.String(),
  ...updatable,
  warnings: Type.Array(DiagnosticSchema),
  /** Present if it has any. */
  schedules: Type.Optional(Type.Array(ScheduleInfoSchema)),
});
export type UpdateResult = Static<typeof UpdateResultSchema>;

export const DeployResultSchema = Type.Object({
  ...UpdateResultSchema.properties,
  token: Type.String(),
});
export type DeployResult = Static<typeof DeployResultSchema>;

export type BuildStage = 'queued' | 'building' | 'starting' | 'publishing';

/** One line of a deploy's or an update's NDJSON answer. A stage line is sent as that stage begins. */
export type DeployLine<Result = DeployResult> =
  { stage: BuildStage; elapsedMs: number } | Result | ErrorBody;

/** Also the answer to an extension. */
export const DeploymentInfoSchema = Type.Object({
  id: Type.String(),
  url: Type.String(),
  language: LanguageSchema,
  createdAt: Type.String(),
  expiresAt: Type.String(),
  ...updatable,
});
export type DeploymentInfo = Static<typeof DeploymentInfoSchema>;

const KvKeySchema = Type.Object({
  name: Type.String(),
  size: Type.Integer(),
  /** In seconds since 1970. */
  expiration: Type.Optional(Type.Integer()),
  /** As it is stored. That of `env.KV` is the text of JSON, and Fastly's may be any bytes. */
  metadata: Type.Optional(ContentSchema),
});
export type KvKey = Static<typeof KvKeySchema>;

export const KvListingSchema = Type.Object({
  keys: Type.Array(KvKeySchema),
  cursor: Type.Union([Type.String(), Type.Null()]),
});
export type KvListing = Static<typeof KvListingSchema>;

export type HeaderList = [name: string, value: string][];

export const HeaderListSchema = Type.Unsafe<HeaderList>(
  Type.Array(Type.Array(Type.String(), { minItems: 2, maxItems: 2 })),
);

export const TestRequestSchema = Type.Object({
  method: Type.String(),
  path: Type.String(),
  headers: Type.Optional(HeaderListSchema),
  body: Type.Optional(ContentSchema),
});
export type TestRequest = Static<typeof TestRequestSchema>;

export const TestResponseSchema = Type.Object({
  status: Type.Integer(),
  headers: HeaderListSchema,
  body: ContentSchema,
  /** Present if `body` is only the start of one, and says why. */
  incomplete: Type.Optional(Type.String()),
  requestId: Type.String(),
  durationMs: Type.Number(),
});
export type TestResponse = Static<typeof TestResponseSchema>;

export type TestHead = Pick<TestResponse, 'status' | 'headers' | 'requestId'>;

/** One line of a test request's NDJSON answer: the head, each chunk of the body, and then the end. */
export type TestLine =
  TestHead | { chunk: Content } | Pick<TestResponse, 'durationMs' | 'incomplete'>;

/** The first message on a test socket. */
export const TestSocketRequestSchema = Type.Object({
  path: Type.String(),
  headers: Type.Optional(HeaderListSchema),
  protocols: Type.Optional(Type.Array(Type.String())),
});
export type TestSocketRequest = Static<typeof TestSocketRequestSchema>;

/** Each later one: a message for the program, which is binary if it is base64, or a close. */
export const TestSocketCommandSchema = Type.Union([
  Type.Object({ message: ContentSchema }),
  Type.Object({ code: Type.Integer(), reason: Type.Optional(Type.String()) }),
]);
export type TestSocketCommand = Static<typeof TestSocketCommandSchema>;

/** After a head with the status 101 come the program's messages and its close, instead of chunks. */
export type TestSocketLine =
  TestLine | { message: Content } | { code: number; reason: string } | ErrorBody;

/** Which clang compiles C. The bundled one has a `reason`, unless the operator chose it. */
const ClangStatusSchema = Type.Object({
  kind: Type.Enum(['system', 'bundled']),
  version: Type.String(),
  reason: Type.Optional(Type.String()),
});
export type ClangStatus = Static<typeof ClangStatusSchema>;

export const AboutSchema = Type.Object({
  version: Type.String(),
  store: Type.Enum(['sqlite', 'redis']),
  /** How memory is reset between requests, and why if it is the slow way. */
  reset: Type.Object({ path: Type.String(), reason: Type.Optional(Type.String()) }),
  clang: ClangStatusSchema,
  /** With `*` for a deployment's id. */
  appsUrl: Type.String(),
});
export type About = Static<typeof AboutSchema>;
