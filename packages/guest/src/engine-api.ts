// What the extras may use of the engine. They are bundled apart, and get this module at run time.
// An extra that imported any other file of the engine would get a second copy of it.
export { env, variables } from './bindings/env.ts';
export { type Bytes, concatBytes, decodeText, encodeText, viewBytes } from './host/bytes.ts';
export { nextId } from './host/calls.ts';
export { Semaphore } from './host/semaphore.ts';
export { pack, unpack } from '@cloche/runtime/abi/codec';
export { type Exports, type Handler, hooks } from './program/hooks.ts';
export { type RequestContext, currentRequestContext } from './program/request-context.ts';
export { addCron } from './program/schedules.ts';
export { FetchEvent } from './program/fetch-event.ts';
export { ask, call, callBlocking, callBulk, notify, requireRequest } from './host/calls.ts';
export { type FileStatus, projectFiles } from './host/project-files.ts';
export { loadExtra } from './host/load-extra.ts';
export { Body, copySource, extractBody, takeSource } from './web/body.ts';
export { fetch, fetchOnce } from './web/fetch.ts';
export { acceptFastlyOptions } from './web/foreign-options.ts';
export { checkOptions, warnOnce } from './reporting/ignored-options.ts';
export { Headers, adoptHeaders, listHeaders } from './web/headers.ts';
export { describeClass, formatWithOptions, inspect } from './reporting/inspect.ts';
export { Request, type RequestInit } from './web/request.ts';
export { Response, assembleResponse } from './web/response.ts';
export { readAll } from './web/streams.ts';
export { parseMimeType } from './web/mime-type.ts';
export { NativeUrl, type ParsedUrl } from './web/url-parsers.ts';
export { exposeInterface, isObject, toDictionary, toText, tooFewArguments } from './web/webidl.ts';
export type { Send } from './web/fetch-options.ts';
export { countOpenCalls } from './host/calls.ts';
export { countTimers } from './web/timers.ts';
