// How messages refer to HTTP bodies, which may be too large to travel in one.
import { HeaderListSchema } from '@cloche/protocol';
import { type Static, Type } from 'typebox';

/** The number that a guest knows a stream by. */
export const Handle = Type.Integer({ minimum: 1 });
export const Length = Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER });

/** Where a body's bytes are: in the message's payload, in a host stream, or yet to be written. */
export const BodySchema = Type.Union([
  Type.Object({ from: Type.Literal('nowhere'), length: Type.Optional(Length) }),
  Type.Object({ from: Type.Literal('payload') }),
  Type.Object({ from: Type.Literal('host'), stream: Handle }),
  Type.Object({ from: Type.Literal('guest'), stream: Handle, length: Type.Optional(Length) }),
]);
export type BodyRef = Static<typeof BodySchema>;

/** The members of a request that a guest makes. Its response's body gets the handle `into`. */
export const REQUEST_HEAD = {
  method: Type.String(),
  url: Type.String(),
  headers: HeaderListSchema,
  into: Handle,
};

export const ResponseHeadSchema = Type.Object({
  status: Type.Integer(),
  statusText: Type.String(),
  headers: HeaderListSchema,
  /** Whether the host holds a stream. If not, the reply's payload is the body, unless it is empty. */
  hasBody: Type.Boolean(),
});
export type ResponseHead = Static<typeof ResponseHeadSchema>;
