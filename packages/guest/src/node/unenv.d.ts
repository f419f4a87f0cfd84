// unenv's exports lead to no types.
declare module 'unenv/node/constants' {
  export { default } from 'node:constants';
}
declare module 'unenv/node/domain' {
  export { default } from 'node:domain';
}
declare module 'unenv/node/inspector' {
  export { default } from 'node:inspector';
}
declare module 'unenv/node/os' {
  export { default } from 'node:os';
}
declare module 'unenv/node/punycode' {
  export { default } from 'node:punycode';
}
declare module 'unenv/node/readline' {
  export { default } from 'node:readline';
}
declare module 'unenv/node/repl' {
  export { default } from 'node:repl';
}
declare module 'unenv/node/trace_events' {
  export { default } from 'node:trace_events';
}
declare module 'unenv/node/tty' {
  export { default } from 'node:tty';
}
declare module 'unenv/node/worker_threads' {
  export { default } from 'node:worker_threads';
}
declare module 'unenv/node/module' {
  export { default, isBuiltin } from 'node:module';
}
declare module 'unenv/node/internal/http/constants' {
  export { METHODS, STATUS_CODES, maxHeaderSize } from 'node:http';
}
declare module 'unenv/node/internal/fs/constants' {}
declare module 'unenv/node/internal/http2/constants' {}
declare module 'unenv/node/internal/perf_hooks/constants' {}
