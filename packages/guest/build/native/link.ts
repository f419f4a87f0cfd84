// Puts the compiled C into the engine's module. It shares the engine's memory, table and stack pointer,
// each of which has the index 0 in both. `spidermonkey.h` has the macros that name what it links to.
import { WARM_EXPORT } from '@cloche/runtime/abi/engine-files';
import {
  KIND,
  type Meter,
  OP,
  Reader,
  SECTION,
  type WasmModule,
  i32Const,
  name,
  u32,
} from '@cloche/runtime/wasm';
import { exactly, exactlyOne, mismatch } from '../patches/matches.ts';
import { Functions, afterLocals, instructionsOf } from './functions.ts';

const PATCH = 'native';
const BEFORE = 'before ';
/** The locals of js::Interpret, the size of its switch, and how far out its handler of errors is. */
const STOCK = { context: 0, registers: 2, instruction: 3, cases: 206, blocksToError: 18 };

export interface Linked extends Meter {
  statePage: number;
}

const call = (index: number): number[] => [OP.call, ...u32(index)];

function parametersOf(type: Uint8Array): Uint8Array {
  return new Reader(type.subarray(1)).sized();
}

function requireSame(what: string, ours: Uint8Array, theirs: Uint8Array): void {
  const [expected, found] = [ours, theirs].map((bytes) => Buffer.from(bytes).toString('hex'));
  if (expected !== found) throw mismatch(PATCH, `${what} to have the type ${expected}`, `${found}`);
}

/** For each function of the C, the code that a call of it becomes. */
function resolveCalls(engine: Functions, native: WasmModule, linked: Linked): number[][] {
  const own = new Functions(native);
  const supplied: Record<string, number[]> = {
    state: i32Const(linked.statePage),
    fuel: [OP.globalGet, ...u32(linked.fuel)],
    'set fuel': [OP.globalSet, ...u32(linked.fuel)],
    refuel: call(linked.refuel),
  };
  const imports = native.imports.map((entry, index) => {
    if (entry.module === 'linker') return supplied[entry.name] as number[];
    const target = engine.find(entry.name);
    if (entry.module === 'pointer') return i32Const(engine.pointerTo(target));
    requireSame(entry.name, own.typeOf(index), engine.typeOf(target));
    return call(target);
  });
  const length = own.count - own.imported;
  return [...imports, ...Array.from({ length }, (_, index) => call(engine.count + index))];
}

function relocate(body: Uint8Array, calls: number[][], types: number[]): Uint8Array {
  const parts = [body.subarray(0, afterLocals(body))];
  for (const { code, start, end } of instructionsOf(body)) {
    const operand = (): number => new Reader(body.subarray(start + 1)).u32();
    if (code === OP.call) parts.push(Buffer.from(calls[operand()] ?? []));
    else if (code === OP.callIndirect)
      parts.push(Buffer.from([code, ...u32(types[operand()] ?? 0), 0]));
    else parts.push(body.subarray(start, end));
  }
  return Buffer.concat(parts);
}

/** The start of the loop around the stock interpreter's switch. */
function findDispatch(body: Uint8Array): number {
  let loop = 0;
  const found: number[] = [];
  for (const { code, start, end } of instructionsOf(body)) {
    if (code === OP.loop) loop = end;
    if (code === OP.brTable && new Reader(body.subarray(start + 1)).u32() === STOCK.cases)
      found.push(loop);
  }
  return exactlyOne(PATCH, 'switch over the instructions', found);
}

function runFirstInDispatch(engine: Functions, interpret: number[]): void {
  const stock = engine.find('js::Interpret(');
  engine.insert(stock, findDispatch(engine.bodyOf(stock)), [
    ...[STOCK.context, STOCK.registers].flatMap((local) => [OP.localGet, local]),
    ...interpret,
    OP.localTee,
    STOCK.instruction,
    ...i32Const(0),
    OP.i32LtS,
    OP.brIf,
    STOCK.blocksToError,
  ]);
}

function runFirstIn(engine: Functions, label: string, type: Uint8Array, hook: number[]): void {
  const target = engine.find(label);
  const parameters = parametersOf(type);
  requireSame(
    label,
    parameters,
    parametersOf(engine.typeOf(target)).subarray(0, parameters.length),
  );
  const operands = Array.from(parameters.keys()).flatMap((local) => [OP.localGet, local]);
  engine.insert(target, afterLocals(engine.bodyOf(target)), [...operands, ...hook]);
}

export function link(core: WasmModule, native: WasmModule, linked: Linked): void {
  // Its data, or a pointer to one of its functions, would have no place in the engine.
  for (const section of ['data', 'element'] as const)
    exactly(
      PATCH,
      0,
      `${section} sections in the C`,
      native.has(SECTION[section]) ? [section] : [],
    );
  const [engine, own] = [new Functions(core), new Functions(native)];
  const calls = resolveCalls(engine, native, linked);
  const types = own.types.map((type) => engine.addType(type));
  const first = engine.count - own.imported;
  for (let index = own.imported; index < own.count; index++)
    engine.add(own.typeOf(index), relocate(own.bodyOf(index), calls, types));

  const exports = native
    .read(SECTION.export)
    .vector((reader) => ({ label: reader.name(), kind: reader.byte(), index: reader.u32() }));
  for (const { label, index } of exports) {
    const hook = call(first + index);
    if (label === 'interpret') runFirstInDispatch(engine, hook);
    else if (label === 'warm')
      core.append(SECTION.export, [...name(WARM_EXPORT), KIND.function, ...u32(first + index)]);
    else if (label.startsWith(BEFORE))
      runFirstIn(engine, label.slice(BEFORE.length), own.typeOf(index), hook);
  }
  engine.save();
}
