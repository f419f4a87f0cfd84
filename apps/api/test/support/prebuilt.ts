import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';

/** A Compute program that answers "built". */
export const SOURCE = `(module
  (import "fastly_http_body" "new" (func $body (param i32) (result i32)))
  (import "fastly_http_body" "write" (func $write (param i32 i32 i32 i32 i32) (result i32)))
  (import "fastly_http_resp" "new" (func $response (param i32) (result i32)))
  (import "fastly_http_resp" "send_downstream" (func $send (param i32 i32 i32) (result i32)))
  (memory 1) (data (i32.const 16) "built")
  (func (export "_start")
    (drop (call $body (i32.const 0))) (drop (call $response (i32.const 4)))
    (drop (call $write (i32.load (i32.const 0)) (i32.const 16) (i32.const 5) (i32.const 0) (i32.const 8)))
    (drop (call $send (i32.load (i32.const 4)) (i32.load (i32.const 0)) (i32.const 0)))))`;
const ASSEMBLED =
  'AGFzbQEAAAABGQRgAX8Bf2AFf39/f38Bf2ADf39/AX9gAAACawQQZmFzdGx5X2h0dHBfYm9keQNuZXcAABBmYXN0bHlfaHR0cF9ib2R5BXdyaXRlAAEQZmFzdGx5X2h0dHBfcmVzcANuZXcAABBmYXN0bHlfaHR0cF9yZXNwD3NlbmRfZG93bnN0cmVhbQACAwIBAwUDAQABBwoBBl9zdGFydAAECi0BKwBBABAAGkEEEAIaQQAoAgBBEEEFQQBBCBABGkEEKAIAQQAoAgBBABADGgsLCwEAQRALBWJ1aWx0';

/** The same as a module, with five other letters. */
export function answeringModule(word: string) {
  const module = Buffer.from(ASSEMBLED, 'base64');
  module.write(word, module.indexOf('built'));
  return module;
}

export async function packageOf(files) {
  const tar = pack();
  for (const [name, content] of Object.entries(files)) tar.entry({ name }, content as Buffer);
  tar.finalize();
  return gzipSync(Buffer.concat(await Array.fromAsync(tar)));
}
