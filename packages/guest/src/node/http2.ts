// A server gets its requests as in HTTP/1.1, which the compatibility API's listeners take as well.
import http from 'node:http';
import * as constants from 'unenv/node/internal/http2/constants';
import { unavailable } from './internal/errors.ts';

export default {
  constants,
  sensitiveHeaders: Symbol('sensitiveHeaders'),
  createServer: http.createServer,
  createSecureServer: http.createServer,
  ...unavailable('http2', 'connect', 'Http2ServerRequest', 'Http2ServerResponse'),
  ...unavailable('http2', 'getDefaultSettings', 'getPackedSettings', 'getUnpackedSettings'),
};
