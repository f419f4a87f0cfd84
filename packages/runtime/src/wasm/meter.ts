// Rewrites a module so that the host can pause it, stop it and decide on its memory. Everything is
// appended, and the host is reached through an added table, so no existing index changes.
import {
  FUNCREF,
  I32,
  KIND,
  OP,
  VOID,
  functionType,
  i32Const,
  name,
  sized,
  u32,
} from './encode.ts';
import { skipInstruction } from './instructions.ts';
import { SECTION, WasmModule } from './module.ts';
import { Reader } from './reader.ts';

/** Loop iterations between two looks at the clock: well under a millisecond of the engine's work. */
export const FUEL = 20_000;
/** A bulk memory operation costs one unit for every 32 bytes. */
const BULK_SHIFT = 5;

export const ADDED_EXPORTS = {
  hooks: 'cloche:hooks',
  pages: 'cloche:pages',
  fuel: 'cloche:fuel',
  /** Followed by an index, for each of the module's own mutable globals. */
  global: 'cloche:global:',
} as const;

/** The slots of the added table. */
export const HOOKS = ['shouldPause', 'pause', 'grow'] as const;

export const HOOK_TYPES = {
  shouldPause: functionType([], [I32]),
  pause: functionType([], []),
  grow: functionType([I32], [I32]),
};

interface Patch {
  before?: Uint8Array;
  instead?: Uint8Array;
  after?: Uint8Array;
}

function patchBody(body: Uint8Array, patches: Map<number, Patch>): Uint8Array[] {
  const reader = new Reader(body);
  reader.vector((locals) => [locals.u32(), locals.byte()]);
  const parts: Uint8Array[] = [];
  let copied = 0;
  while (!reader.done) {
    const start = reader.at;
    const patch = patches.get(skipInstruction(reader));
    if (!patch) continue;
    parts.push(body.subarray(copied, start));
    if (patch.before) parts.push(patch.before);
    parts.push(patch.instead ?? body.subarray(start, reader.at));
    if (patch.after) parts.push(patch.after);
    copied = reader.at;
  }
  parts.push(body.subarray(copied));
  return [Buffer.from(u32(parts.reduce((sum, part) => sum + part.length, 0))), ...parts];
}

export function meter(module: WasmModule): void {
  const addGlobal = (initial: number): number =>
    module.imported(KIND.global) +
    module.append(SECTION.global, [I32, 1, ...i32Const(initial), OP.end]);
  const addExport = (label: string, kind: number, index: number): void =>
    void module.append(SECTION.export, [...name(label), kind, ...u32(index)]);
  const get = (global: number): number[] => [OP.globalGet, ...u32(global)];
  const set = (global: number): number[] => [OP.globalSet, ...u32(global)];

  for (const index of module.mutableGlobals())
    addExport(ADDED_EXPORTS.global + index, KIND.global, index);
  const fuel = addGlobal(FUEL);
  const scratch = addGlobal(0);
  // The size that the module sees. The real memory may be larger, left over from an earlier use.
  const pages = addGlobal(module.initialPages());
  const table =
    module.imported(KIND.table) + module.append(SECTION.table, [FUNCREF, 0, HOOKS.length]);
  addExport(ADDED_EXPORTS.fuel, KIND.global, fuel);
  addExport(ADDED_EXPORTS.pages, KIND.global, pages);
  addExport(ADDED_EXPORTS.hooks, KIND.table, table);

  const callHook = (hook: (typeof HOOKS)[number]): number[] => [
    ...i32Const(HOOKS.indexOf(hook)),
    OP.callIndirect,
    ...u32(module.append(SECTION.type, HOOK_TYPES[hook])),
    ...u32(table),
  ];
  const refuelType = module.append(SECTION.type, functionType([], []));
  const refuel = module.imported(KIND.function) + module.append(SECTION.function, u32(refuelType));
  const burn = (amount: number[]): number[] => [...get(fuel), ...amount, OP.i32Sub, ...set(fuel)];

  const loop = Buffer.from([
    ...burn(i32Const(1)),
    ...get(fuel),
    ...i32Const(0),
    OP.i32LeS,
    OP.if,
    VOID,
    OP.call,
    ...u32(refuel),
    OP.end,
  ]);
  // The length is the last operand. Without this, a loop of huge copies would count as cheap.
  const bulk = Buffer.from([
    ...set(scratch),
    ...burn([...get(scratch), ...i32Const(BULK_SHIFT), OP.i32ShrU]),
    ...get(scratch),
  ]);
  const patches = new Map<number, Patch>([
    [OP.loop, { after: loop }],
    [OP.memoryCopy, { before: bulk }],
    [OP.memoryFill, { before: bulk }],
    [OP.memoryInit, { before: bulk }],
    [OP.memorySize, { instead: Buffer.from(get(pages)) }],
    [OP.memoryGrow, { instead: Buffer.from(callHook('grow')) }],
  ]);

  const bodies = module.read(SECTION.code).vector((reader) => patchBody(reader.sized(), patches));
  module.replace(SECTION.code, Buffer.concat([Buffer.from(u32(bodies.length)), ...bodies.flat()]));
  module.append(
    SECTION.code,
    sized([
      0,
      ...i32Const(FUEL),
      ...set(fuel),
      ...callHook('shouldPause'),
      OP.if,
      VOID,
      ...callHook('pause'),
      OP.end,
      OP.end,
    ]),
  );
}
