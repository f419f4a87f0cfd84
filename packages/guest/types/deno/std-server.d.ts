// In the place of https://deno.land/std/http/server.ts.

export interface ConnInfo {
  localAddr: Deno.NetAddr;
  remoteAddr: Deno.NetAddr;
}
export type Handler = (request: Request, info: ConnInfo) => Response | Promise<Response>;
export type ServeInit = Deno.ServeTcpOptions;

export function serve(handler: Handler, options?: ServeInit): Promise<void>;
export function listenAndServe(address: string | ServeInit, handler: Handler): Promise<void>;
export class Server {
  constructor(options: ServeInit & { handler: Handler });
  readonly closed: boolean;
  listenAndServe(): Promise<void>;
  close(): void;
}
