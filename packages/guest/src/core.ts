// What the extras may use of the engine. They are bundled apart, and get this module at run time.
export { variables } from './bindings/env.ts';
export { type Bytes, concatBytes, decodeText, encodeText, viewBytes } from './bytes.ts';
export { pack, unpack } from '@cloche/runtime/abi/codec';
export { currentExchange } from './exchange.ts';
export { FetchEvent } from './fetch-event.ts';
export { ask, call, callBlocking, callInLane, notify, requireRequest } from './host.ts';
export { Body, copySource, extractBody, takeSource } from './web/body.ts';
export { fetch, fetchOnce } from './web/fetch.ts';
export { Headers, listHeaders } from './web/headers.ts';
export { describeClass, formatWithOptions, inspect } from './web/inspect.ts';
export { Request, type RequestInit } from './web/request.ts';
export { Response, assembleResponse } from './web/response.ts';
export { readAll } from './web/streams.ts';
