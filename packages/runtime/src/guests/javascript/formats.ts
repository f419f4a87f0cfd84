import type { StoredArtifact } from '../guest-kind.ts';
import type { JavaScriptArtifact } from './program.ts';

const LENGTH_BYTES = 4;

function fromScript({ code, sourceMap }: StoredArtifact): JavaScriptArtifact {
  return { kind: 'javascript', code: new TextDecoder().decode(code), sourceMap: sourceMap ?? '' };
}

export const FORMATS = {
  /** The bundle. */
  'script/1': fromScript,
  /** The bundle's length in four bytes, the bundle, and the archive of the project's files. */
  'script/2'(stored: StoredArtifact): JavaScriptArtifact {
    const { code } = stored;
    const end = LENGTH_BYTES + new DataView(code.buffer, code.byteOffset).getUint32(0, true);
    const script = fromScript({ ...stored, code: code.subarray(LENGTH_BYTES, end) });
    return { ...script, files: code.subarray(end) };
  },
};

export function toStored({ code, sourceMap, files }: JavaScriptArtifact): StoredArtifact {
  const bundle = Buffer.from(code);
  if (!files) return { format: 'script/1', code: bundle, sourceMap };
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(bundle.length);
  return { format: 'script/2', code: Buffer.concat([length, bundle, files]), sourceMap };
}
