// These packages are ports of Node's modules, and have no types of their own.
declare module 'assert/build/assert.js' {
  export { default } from 'node:assert';
}
declare module 'path-browserify' {
  export { default } from 'node:path';
}
declare module 'readable-stream' {
  export { default } from 'node:stream';
}
declare module 'string_decoder/lib/string_decoder.js' {
  export { default } from 'node:string_decoder';
}
declare module 'events/events.js' {
  export { default } from 'node:events';
}
declare module 'unenv/node/querystring' {
  export { default } from 'node:querystring';
}
declare module 'unenv/node/url' {
  export { default } from 'node:url';
}
declare module 'util/util.js' {
  export { default } from 'node:util';
}
