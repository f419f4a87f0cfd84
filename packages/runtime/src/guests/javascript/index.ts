import { indexSourceMap } from '../../capabilities/engine/source-map.ts';
import type { GuestKind } from '../guest-kind.ts';
import { type SharedEngine, blankMemoryBytes, openEngine } from './engine.ts';
import { afterRound } from './first-uses.ts';
import { FORMATS, toStored } from './formats.ts';
import type { JavaScriptArtifact, JavaScriptCode } from './program.ts';
import { JavaScriptRunner } from './runner.ts';
import { shareEngine } from './share-engine.ts';

/** All workers read the one copy. */
function toShared(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

/** A bundle that the engine evaluates. Each request starts from a snapshot of what that left. */
export const javascript: GuestKind<JavaScriptArtifact, JavaScriptCode, SharedEngine> = {
  formats: FORMATS,
  toStored,
  share: shareEngine,
  async load(artifact, runTopLevel) {
    const sourceMap = await indexSourceMap(artifact.sourceMap);
    const blank: JavaScriptCode = {
      kind: 'javascript',
      snapshot: null,
      sourceMap,
      files: artifact.files && toShared(artifact.files),
      memoryBytes: blankMemoryBytes(),
      keptBytes: 0,
    };
    const snapshot = await runTopLevel(blank, artifact.code);
    const keptBytes =
      snapshot.changes.length + artifact.sourceMap.length + (artifact.files?.length ?? 0);
    return { ...blank, snapshot, memoryBytes: snapshot.memoryBytes, keptBytes };
  },
  async warm(code, firstUses, runWarming) {
    const warmth = afterRound(code.warmth, firstUses);
    const snapshot = await runWarming();
    if (!snapshot) return { ...code, warmth };
    const keptBytes =
      code.keptBytes + snapshot.changes.length - (code.snapshot?.changes.length ?? 0);
    return { ...code, warmth, snapshot, memoryBytes: snapshot.memoryBytes, keptBytes };
  },
  createRunner: async (shared, pool) => new JavaScriptRunner(await openEngine(shared), pool),
};
