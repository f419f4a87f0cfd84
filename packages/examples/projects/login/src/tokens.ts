export const toHex = (buffer: ArrayBuffer): string =>
  Array.from(new Uint8Array(buffer), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');

export const randomToken = (): string =>
  toHex(crypto.getRandomValues(new Uint8Array(16)).buffer);
