// Rewrites a module so that the host can pause it, stop it and decide on its memory. Everything is
// appended, and the host is reached through an added table, so no existing index changes.
import {
  F32,
  F64,
  FUNCREF,
  I32,
  I64,
  KIND,
  OP,
  VOID,
  functionType,
  i32Const,
  name,
  sized,
  u32,
} from './encode.ts';
import { SECTION, WasmModule } from './module.ts';
import { type Head, type Patch, patchBody } from './patch-body.ts';
import { WasmError } from './reader.ts';

/** Loop iterations between two looks at the clock: well under a millisecond of the engine's work. */
export const FUEL = 20_000;
/** A bulk memory operation costs one unit for every 32 bytes. */
const BULK_SHIFT = 5;
const CODE_BYTES_PER_UNIT = 256;
const MAX_RESET_GLOBALS = 256;
const NUMBER_TYPES = [I32, I64, F32, F64];
/** These change state that a reset cannot put back. */
const IRREVERSIBLE = [
  OP.tableSet,
  OP.tableInit,
  OP.tableCopy,
  OP.tableFill,
  OP.tableGrow,
  OP.dataDrop,
  OP.elementDrop,
];

export const ADDED_EXPORTS = {
  hooks: 'cloche:hooks',
  pages: 'cloche:pages',
  fuel: 'cloche:fuel',
  /** Present if memory and the exported globals are all the state that the module has. */
  reusable: 'cloche:reusable',
  /** Followed by an index, for each of the module's own mutable globals. */
  global: 'cloche:global:',
} as const;

/** The module's own mutable globals, which a reset has to put back. */
export function ownGlobals(exports: WebAssembly.Exports): WebAssembly.Global[] {
  return Object.keys(exports)
    .filter((label) => label.startsWith(ADDED_EXPORTS.global))
    .map((label) => exports[label] as WebAssembly.Global);
}

/** The slots of the added table. */
export const HOOKS = ['shouldPause', 'pause', 'grow'] as const;

export const HOOK_TYPES = {
  shouldPause: functionType([], [I32]),
  pause: functionType([], []),
  grow: functionType([I32], [I32]),
};

/** For code that is added later, and has to pay by itself. */
export interface Meter {
  /** The index of the global that counts down. */
  fuel: number;
  /** The index of the function to call at zero. */
  refuel: number;
}

/**
 * In the engine, whatever runs for long passes a loop. A stranger's module may recurse or run
 * straight on instead, so its functions and loops pay by their size.
 */
export function meter(module: WasmModule, origin: 'engine' | 'untrusted' = 'engine'): Meter {
  const untrusted = origin === 'untrusted';
  const addGlobal = (initial: number): number =>
    module.imported(KIND.global) +
    module.append(SECTION.global, [I32, 1, ...i32Const(initial), OP.end]);
  const addExport = (label: string, kind: number, index: number): void =>
    void module.append(SECTION.export, [...name(label), kind, ...u32(index)]);
  const get = (global: number): number[] => [OP.globalGet, ...u32(global)];
  const set = (global: number): number[] => [OP.globalSet, ...u32(global)];

  const mutable = module.mutableGlobals();
  let reusable =
    mutable.length <= MAX_RESET_GLOBALS && mutable.every(({ type }) => NUMBER_TYPES.includes(type));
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

  const check = [
    ...get(fuel),
    ...i32Const(0),
    OP.i32LeS,
    OP.if,
    VOID,
    OP.call,
    ...u32(refuel),
    OP.end,
  ];
  const heads = new Map<number, Uint8Array>();
  const head: Head = (kind, bytes) => {
    const units = untrusted ? Math.ceil(bytes / CODE_BYTES_PER_UNIT) : Number(kind === 'loop');
    return heads.getOrInsertComputed(units, () =>
      Buffer.from(units === 0 ? [] : [...burn(i32Const(units)), ...check]),
    );
  };
  // The length is the last operand. Without this, a loop of huge copies would count as cheap.
  const bulk = (shift: number): Patch => ({
    before: Buffer.from([
      ...set(scratch),
      ...burn([...get(scratch), ...i32Const(shift), OP.i32ShrU]),
      ...get(scratch),
    ]),
    after: Buffer.from(untrusted ? check : []),
  });
  const patches = new Map<number, Patch>([
    ...[OP.memoryCopy, OP.memoryFill, OP.memoryInit].map(
      (code) => [code, bulk(BULK_SHIFT)] as const,
    ),
    ...[OP.tableInit, OP.tableCopy, OP.tableFill].map((code) => [code, bulk(0)] as const),
    [OP.tableGrow, { after: Buffer.from([...burn(i32Const(FUEL)), ...check]) }],
    [OP.memorySize, { instead: Buffer.from(get(pages)) }],
    [
      OP.memoryGrow,
      {
        instead: Buffer.from(callHook('grow')),
        after: Buffer.from(untrusted ? [...burn(i32Const(FUEL)), ...check] : []),
      },
    ],
  ]);
  for (const code of IRREVERSIBLE)
    patches.set(code, { ...patches.get(code), onUse: () => void (reusable = false) });

  const bodies = module
    .read(SECTION.code)
    .vector((reader) => patchBody(reader.sized(), patches, head));
  module.replace(SECTION.code, Buffer.concat([Buffer.from(u32(bodies.length)), ...bodies.flat()]));
  if (reusable) {
    addExport(ADDED_EXPORTS.reusable, KIND.global, fuel);
    for (const { index } of mutable) addExport(ADDED_EXPORTS.global + index, KIND.global, index);
  } else if (!untrusted) throw new WasmError('The engine has state that cannot be reset');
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
  return { fuel, refuel };
}
