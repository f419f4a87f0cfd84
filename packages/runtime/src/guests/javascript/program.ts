import type { SourceMapIndex } from '../../capabilities/engine/source-map.ts';
import type { Snapshot } from '../../sandbox/reset/snapshot.ts';
import type { Code } from '../guest-kind.ts';
import type { Warmth } from './first-uses.ts';

export interface JavaScriptArtifact {
  kind: 'javascript';
  /** One expression: an async function that holds the whole program. */
  code: string;
  sourceMap: string;
  /** The project's files as an archive, if the program reads them. */
  files?: Uint8Array;
}

export interface JavaScriptCode extends Code {
  kind: 'javascript';
  /** Null until top-level code has run. */
  snapshot: Snapshot | null;
  warmth?: Warmth;
  sourceMap: SourceMapIndex;
  files?: Uint8Array;
}
