import { indexSourceMap } from '../../capabilities/engine/source-map.ts';
import type { GuestKind } from '../guest-kind.ts';
import { type SharedEngine, blankMemoryBytes, openEngine, shareEngine } from './engine.ts';
import type { JavaScriptArtifact, JavaScriptCode } from './program.ts';
import { JavaScriptRunner } from './runner.ts';

const FORMAT = 'script/1';

/** A bundle that the engine evaluates. Each request starts from a snapshot of what that left. */
export const javascript: GuestKind<JavaScriptArtifact, JavaScriptCode, SharedEngine> = {
  formats: {
    [FORMAT]: ({ code, sourceMap }) => ({
      kind: 'javascript',
      code: new TextDecoder().decode(code),
      sourceMap: sourceMap ?? '',
    }),
  },
  toStored: ({ code, sourceMap }) => ({ format: FORMAT, code: Buffer.from(code), sourceMap }),
  share: shareEngine,
  async load(artifact, runTopLevel) {
    const sourceMap = await indexSourceMap(artifact.sourceMap);
    const blank: JavaScriptCode = {
      kind: 'javascript',
      snapshot: null,
      sourceMap,
      memoryBytes: blankMemoryBytes(),
      keptBytes: 0,
    };
    const snapshot = await runTopLevel(blank, artifact.code);
    const keptBytes = snapshot.changes.length + artifact.sourceMap.length;
    return { ...blank, snapshot, memoryBytes: snapshot.memoryBytes, keptBytes };
  },
  createRunner: async (shared, pool) => new JavaScriptRunner(await openEngine(shared), pool),
};
