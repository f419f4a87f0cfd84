declare module 'cloche:engine/host' {
  export function send(json: Uint8Array, data: Uint8Array): void;
  export function wait(id: number): [string, Uint8Array];
  export function ask(json: Uint8Array, data: Uint8Array): [string, Uint8Array<ArrayBuffer>];
}
