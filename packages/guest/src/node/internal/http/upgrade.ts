import { Response } from '../../../engine-api.ts';
import { Socket } from './socket.ts';

function toHeaders(lines: string[]): [string, string][] {
  return lines.map((line) => {
    const colon = line.indexOf(':');
    return [line.slice(0, colon), line.slice(colon + 1).trim()];
  });
}

/** What a server's `upgrade` event brings. A refusal can be written to it as text, but no frames. */
export class UpgradeSocket extends Socket {
  readonly response = Promise.withResolvers<Response>();
  #written = '';

  switchTo(webSocket: object, headerLines: string[]): void {
    const headers = toHeaders(headerLines);
    this.response.resolve(new Response(null, { status: 101, headers, webSocket }));
  }

  refuse(status: number, text = '', headerLines: string[] = []): void {
    this.response.resolve(new Response(text || null, { status, headers: toHeaders(headerLines) }));
  }

  override write(text: unknown = ''): boolean {
    this.#written += String(text);
    if (/^HTTP\/1\.[01] 101/.test(this.#written)) {
      const advice = 'Accept the WebSocket with the ws package, or with WebSocketPair.';
      this.response.reject(new Error(`A program cannot write to a connection itself. ${advice}`));
    }
    return true;
  }

  override end(text?: unknown): this {
    this.write(text);
    return this.destroy();
  }

  override destroy(error?: Error): this {
    const [head = '', ...body] = this.#written.split('\r\n\r\n');
    const [first = '', ...lines] = head.trimEnd().split('\r\n');
    const status = /^HTTP\/1\.[01] ([2-5]\d\d)/.exec(first)?.[1] ?? 400;
    this.refuse(Number(status), body.join('\r\n\r\n'), lines);
    return super.destroy(error);
  }
}
