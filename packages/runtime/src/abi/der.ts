// Reads the outline of DER, the encoding of keys and certificates.
export const DER = { integer: 2, bits: 3, octets: 4, oid: 6, sequence: 0x30 };

export interface DerValue {
  tag: number;
  content: Uint8Array;
  /** With its tag and length. */
  whole: Uint8Array;
}

function readValue(bytes: Uint8Array): DerValue {
  const [tag = 0, first = Infinity] = bytes;
  const start = first < 0x80 ? 2 : 2 + first - 0x80;
  const length =
    first < 0x80 ? first : bytes.subarray(2, start).reduce((sum, byte) => sum * 256 + byte, 0);
  if (first === 0x80 || start + length > bytes.length) throw new Error('The key is not valid DER');
  return {
    tag,
    content: bytes.subarray(start, start + length),
    whole: bytes.subarray(0, start + length),
  };
}

/** The members of the sequence that the bytes begin with. None if they begin with anything else. */
export function readSequence(bytes: Uint8Array | undefined): DerValue[] {
  if (bytes?.[0] !== DER.sequence) return [];
  const members: DerValue[] = [];
  for (let rest = readValue(bytes).content; rest.length > 0;) {
    const member = readValue(rest);
    members.push(member);
    rest = rest.subarray(member.whole.length);
  }
  return members;
}

export function hexOf(value: DerValue | undefined): string {
  return Array.from(value?.content ?? [], (byte) => byte.toString(16).padStart(2, '0')).join('');
}
