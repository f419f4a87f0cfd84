import { Body } from '../core/body.ts';
import type { Context } from '../core/context.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { checkEnum, fail } from '../core/status.ts';
import { headerCalls, readName, readValue } from './headers.ts';

const FRONT = 1;

/** Any body but one that the program is streaming, which it can only write. */
export function readableBody({ handles }: Context, handle: number): Body {
  const body = handles.get(handle, Body);
  return body.isStreaming ? fail('badf') : body;
}

/** The body of a message that is sent. A streaming one keeps its handle. */
export function bodyToSend(context: Context, handle: number, streaming: boolean): Body {
  const body = readableBody(context, handle);
  body.isStreaming = streaming;
  return streaming ? body : context.handles.take(handle, Body);
}

const trailers = headerCalls(({ handles }, handle) => {
  const body = handles.get(handle, Body);
  if (body.isStreaming) fail('inval');
  return body.isWhole ? body.trailers : fail('again');
});

export const httpBody: Hostcalls<'fastly_http_body'> = {
  new: (context, cell: number) =>
    context.memory.setU32(cell, context.handles.add(new Body(context))),
  append(context, to: number, from: number) {
    const target = context.handles.get(to, Body);
    if (target === readableBody(context, from)) fail('badf');
    if (target.isBroken) fail('error');
    target.append(context.handles.take(from, Body));
  },
  *read(context, handle: number, at: number, size: number, cell: number) {
    const { memory } = context;
    const [body, buffer] = [readableBody(context, handle), memory.view(at, size)];
    memory.setU32(cell, size > 0 && (yield* body.fill()) ? body.readInto(buffer) : 0);
  },
  *write(context, handle: number, at: number, size: number, end: number, cell: number) {
    const { memory, handles } = context;
    const bytes = memory.view(at, size);
    const toFront = checkEnum(end, 2) === FRONT;
    const body = toFront ? readableBody(context, handle) : handles.get(handle, Body);
    if (body.isStreaming) yield () => body.isReady();
    if (body.isBroken) fail('error');
    memory.setU32(cell, size);
    body.write(bytes, toFront ? 'front' : 'back');
  },
  close({ handles }, handle: number) {
    const body = handles.take(handle, Body);
    if (!body.isStreaming) body.discard();
    body.isStreaming = false;
  },
  abandon: ({ handles }, handle: number) => handles.close(handle, Body),
  known_length({ memory, handles }, handle: number, cell: number) {
    memory.setU64(cell, handles.get(handle, Body).length ?? fail('none'));
  },
  trailer_append(context, handle: number, name: number, length: number, at: number, size: number) {
    const body = context.handles.get(handle, Body);
    body.trailers.append(readName(context, name, length), readValue(context, at, size));
  },
  trailer_names_get: trailers.header_names_get,
  trailer_value_get: trailers.header_value_get,
  trailer_values_get: trailers.header_values_get,
};
