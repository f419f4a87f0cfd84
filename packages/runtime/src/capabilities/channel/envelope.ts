// A message on its way between nodes: a line of JSON, and then the guest's bytes.

/** Nodes of two releases can share a store. */
const VERSION = 1;
const NEWLINE = 0x0a;
const UNIT_BYTES = 4096;

export interface Envelope {
  name: string;
  /** The request that posted it, which delivers it to its own channels by itself. */
  sender: string;
  data: Uint8Array;
}

export function toBytes({ name, sender, data }: Envelope): Uint8Array {
  return Buffer.concat([Buffer.from(`${JSON.stringify([VERSION, name, sender])}\n`), data]);
}

/** Undefined if it is not of this version. */
export function fromBytes(bytes: Uint8Array): Envelope | undefined {
  const end = bytes.indexOf(NEWLINE);
  try {
    const head = new TextDecoder().decode(bytes.subarray(0, end));
    const [version, name, sender] = JSON.parse(head) as [number, string, string];
    // One copy with a buffer of its own serves every listener.
    const data = new Uint8Array(bytes.subarray(end + 1));
    return version === VERSION ? { name, sender, data } : undefined;
  } catch {
    return undefined;
  }
}

/** How many messages it counts for against a rate. */
export function weightOf(data: Uint8Array): number {
  return Math.max(1, Math.ceil(data.length / UNIT_BYTES));
}
