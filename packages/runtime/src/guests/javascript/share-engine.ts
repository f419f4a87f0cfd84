import { writeFileSync } from 'node:fs';
import { ignore } from '@cloche/common/ignore';
import { DEFAULT_LIMITS } from '@cloche/protocol';
import { compileEngine } from '../../abi/engine-files.ts';
import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { type ResetPath, linuxOfThisThread } from '../../sandbox/reset/reset-path.ts';
import { diffMemory, unchanged } from '../../sandbox/reset/snapshot.ts';
import { type SharedEngine, blankMemoryBytes, openEngine, readImage } from './engine.ts';
import { EngineInstance } from './instance.ts';

const EMPTY_PROGRAM = `(async function () { addEventListener('fetch', () => {}); })`;

function refuse(): never {
  throw new Error('The empty program called the host');
}

const NO_HOST: InstanceHost = {
  limits: DEFAULT_LIMITS,
  send: ignore,
  ask: refuse,
  wait: refuse,
  print: ignore,
  checkTime: () => false,
  pause: refuse,
  allowMemory: ignore,
};

/**
 * Loading any program changes much the same bytes of the engine, and in a small program's snapshot
 * they would be nearly all. So the image is the memory that an empty program leaves. Programs are
 * still loaded into the blank engine: the image only decides which bytes a snapshot has to hold.
 */
async function prepareEngine(): Promise<SharedEngine> {
  const modules = await compileEngine();
  const asBuilt = unchanged(blankMemoryBytes());
  const engine = await openEngine({ modules, base: asBuilt, blank: asBuilt });
  const instance = await EngineInstance.create(engine);
  instance.enter(NO_HOST);
  const event = { type: 'load', env: {}, reportDraws: true };
  await instance.turn(JSON.stringify(event), Buffer.from(EMPTY_PROGRAM), true);
  instance.tidy();
  const before = engine.image.bytes;
  const after = instance.memory.subarray(0, before.length);
  const all = [0, before.length];
  return { modules, base: diffMemory(after, before, all), blank: diffMemory(before, after, all) };
}

/** Neither the code nor the image changes, so one of each serves for as long as the process lives. */
let prepared: Promise<SharedEngine> | undefined;
let imageFile: number | undefined;

export async function shareEngine(reset: ResetPath): Promise<SharedEngine> {
  const engine = await (prepared ??= prepareEngine());
  if (reset === 'whole-copy') return engine;
  imageFile ??= linuxOfThisThread().createFile(blankMemoryBytes(), (file) =>
    writeFileSync(file, readImage(engine.base)),
  );
  return { ...engine, imageFile };
}
