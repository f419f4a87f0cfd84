import type { Context } from '../core/context.ts';
import type { Head } from '../core/heads.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { checkEnum } from '../core/status.ts';
import { headerCalls } from './headers.ts';

const HTTP_VERSIONS = 5;

/** The hostcalls that requests and responses have alike. */
export function headCalls(type: new (context: Context) => Head): Hostcalls<'fastly_http_resp'> {
  return {
    ...headerCalls(({ handles }, handle) => handles.get(handle, type).headers),
    new: (context, cell: number) =>
      context.memory.setU32(cell, context.handles.add(new type(context))),
    close: ({ handles }, handle: number) => handles.close(handle, type),
    version_get({ memory, handles }, handle: number, cell: number) {
      memory.setU32(cell, handles.get(handle, type).version);
    },
    version_set({ handles }, handle: number, version: number) {
      handles.get(handle, type).version = checkEnum(version, HTTP_VERSIONS);
    },
    framing_headers_mode_set({ handles }, handle: number, mode: number) {
      handles.get(handle, type).framesManually = checkEnum(mode, 2) === 1;
    },
  };
}
