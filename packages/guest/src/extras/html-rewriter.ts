// Cloudflare's HTMLRewriter: https://developers.cloudflare.com/workers/runtime-apis/html-rewriter/
import { Headers, Response, assembleResponse, parseMimeType, takeSource } from '../engine-api.ts';
import { Charset } from './html-rewriter/charset.ts';
import { dryRun } from './html-rewriter/dry-run.ts';
import { Rules } from './html-rewriter/rules.ts';
import { rewriteStream } from './html-rewriter/stream.ts';

export * as fastly from './html-rewriter/fastly.ts';

function toStream(source: Uint8Array | ReadableStream): ReadableStream {
  if (source instanceof ReadableStream) return source;
  return new ReadableStream({
    start(controller) {
      controller.enqueue(source);
      controller.close();
    },
  });
}

export class HTMLRewriter {
  #rules = new Rules();

  on(selector: unknown, handlers: unknown): this {
    this.#rules = this.#rules.on(selector, handlers);
    return this;
  }

  onDocument(handlers: unknown): this {
    this.#rules = this.#rules.onDocument(handlers);
    return this;
  }

  transform(response: unknown): Response {
    if (!(response instanceof Response) || response.type === 'error')
      throw new TypeError('transform takes a Response, such as new Response(html)');
    const { status, statusText, url, redirected } = response;
    const headers = new Headers(response.headers);
    const head = { status, statusText, headers, url, redirected };
    const label = parseMimeType(headers.get('content-type') ?? '')?.parameters.get('charset');
    const charset = new Charset(label);
    const source = takeSource(response);
    headers.delete('content-length');
    const rules = this.#rules;
    return assembleResponse(source && rewriteStream(toStream(source), charset, () => rules), head);
  }
}

dryRun();
