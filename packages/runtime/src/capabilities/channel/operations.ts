import { Type } from 'typebox';
import { Handle } from '../../abi/bodies.ts';
import { CHANNEL_MAX } from '../../abi/bounds.ts';
import { call, notice } from '../../abi/operation.ts';

const Name = Type.String({ maxLength: CHANNEL_MAX.nameChars });
const Channel = Type.Object({ name: Name });

export const CHANNEL_OPERATIONS = {
  /** Once this is answered, the request gets every message that others post to these channels. */
  'channel.join': call({
    args: Type.Object({ names: Type.Array(Name, { maxItems: CHANNEL_MAX.names }) }),
    result: Type.Null(),
    bounds: { payload: 0 },
  }),
  'channel.leave': notice(Channel),
  /** The response, whose body this is, passes messages on. It is to stay open as a socket does. */
  'channel.feed': notice(Type.Object({ stream: Handle })),
  /** The payload is the message, which only guests can read. */
  'channel.post': call({
    args: Channel,
    result: Type.Null(),
    bounds: { payload: CHANNEL_MAX.messageBytes },
  }),
  /**
   * The payload is the next message. With `lost` there is none, and that says why some are missing.
   * Null once the request has left every channel.
   */
  'channel.receive': call({
    args: Type.Object({}),
    result: Type.Union([
      Type.Object({ name: Name, lost: Type.Optional(Type.String()) }),
      Type.Null(),
    ]),
    bounds: { payload: 0, passive: true },
  }),
};

export type ChannelOperations = typeof CHANNEL_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends ChannelOperations {}
}
