import { Buffer } from 'node:buffer';

type Source = AsyncIterable<BlobPart>;

async function blob(source: Source): Promise<Blob> {
  return new Blob(await Array.fromAsync(source));
}

export default {
  blob,
  arrayBuffer: async (source: Source): Promise<ArrayBuffer> => (await blob(source)).arrayBuffer(),
  buffer: async (source: Source): Promise<Uint8Array> =>
    Buffer.from(await (await blob(source)).arrayBuffer()),
  text: async (source: Source): Promise<string> => (await blob(source)).text(),
  json: async (source: Source): Promise<unknown> => JSON.parse(await (await blob(source)).text()),
};
