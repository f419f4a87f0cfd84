const HEADER_BYTES = 12;

/** A name is a run of labels that ends with an empty one or with a two-byte pointer. */
function skipName(view: DataView, start: number): number {
  let at = start;
  for (
    let length = view.getUint8(at);
    length > 0;
    length = view.getUint8(at)
  ) {
    if (length >= 0xc0) return at + 2;
    at += length + 1;
  }
  return at + 1;
}

/** A reply may be cached for as long as its shortest-lived answer (RFC 8484, section 5.1). */
export function shortestTtl(message: Uint8Array): number {
  const view = new DataView(
    message.buffer,
    message.byteOffset,
    message.byteLength,
  );
  let at = HEADER_BYTES;
  for (let left = view.getUint16(4); left > 0; left--)
    at = skipName(view, at) + 4;

  const ttls: number[] = [];
  for (let left = view.getUint16(6); left > 0; left--) {
    at = skipName(view, at);
    ttls.push(view.getUint32(at + 4));
    at += 10 + view.getUint16(at + 8);
  }
  return ttls.length > 0 ? Math.min(...ttls) : 0;
}
