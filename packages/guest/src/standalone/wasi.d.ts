// What the component uses of WASI, as componentize-js binds it. A `result`'s error is thrown.
declare module 'wasi:http/types@0.2.10' {
  export interface InputStream {
    /** Gives what has arrived, which may be nothing. Throws at the end. */
    read(bytes: bigint): Uint8Array<ArrayBuffer>;
  }
  export interface OutputStream {
    checkWrite(): bigint;
    write(bytes: Uint8Array): void;
  }
  export class Fields {
    append(name: string, value: Uint8Array): void;
    entries(): [string, Uint8Array][];
  }
  export interface IncomingBody {
    stream(): InputStream;
  }
  export interface IncomingRequest {
    method(): { tag: string; val?: string };
    scheme(): { tag: string; val?: string } | undefined;
    authority(): string | undefined;
    pathWithQuery(): string | undefined;
    headers(): Fields;
    consume(): IncomingBody;
  }
  export class OutgoingBody {
    static finish(body: OutgoingBody, trailers: undefined): void;
    write(): OutputStream;
  }
  export class OutgoingResponse {
    constructor(headers: Fields);
    setStatusCode(status: number): void;
    body(): OutgoingBody;
  }
  export class ResponseOutparam {
    static set(target: ResponseOutparam, result: { tag: 'ok'; val: OutgoingResponse }): void;
  }
}
