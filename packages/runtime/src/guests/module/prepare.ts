// Checks a stranger's module and rewrites it for the host. It runs in a build process.
import { type Limits, overLimit } from '@cloche/protocol/plain';
import { FUNCREF, KIND, name as encodeName, u32 } from '../../sandbox/wasm/encode.ts';
import { meter } from '../../sandbox/wasm/meter.ts';
import { PAGE_BYTES, SECTION, WasmModule } from '../../sandbox/wasm/module.ts';
import { type Reader, WasmError, readValueType } from '../../sandbox/wasm/reader.ts';
import { EXPORTS } from './imports.ts';

/** What a kind of guest expects of its modules. */
export interface Linkage {
  /** The export that handles a request. */
  entry: string;
  maxImports: number;
  /** What an import must be, if the host has it. `given` is what the module takes it for. */
  signatureOf(module: string, name: string, given: string): string | undefined;
}

const MiB = 1024 * 1024;
/** Making an instance cannot be paused, so whatever makes that slow is bounded. */
const MAX_TABLES = 4;
const MAX_TABLE_ENTRIES = 65_536;
const MAX_SECTION_BYTES = { global: MiB / 4, element: MiB / 2 };
const TYPE_NAMES: Record<string, string> = {
  i: 'i32',
  I: 'i64',
  f: 'f32',
  F: 'f64',
  v: 'v128',
  r: 'ref',
};
const FUNCTION_TYPE = 0x60;
const DECLARED_FUNCTIONS = [3, 0];

function readSignature(reader: Reader): string {
  if (reader.byte() !== FUNCTION_TYPE)
    throw new WasmError('Garbage-collected types are not supported');
  const letters = (): string =>
    reader.vector((each) => 'iIfFv'[0x7f - readValueType(each)] ?? 'r').join('');
  return `${letters()}:${letters()}`;
}

function describe(signature: string): string {
  const lists = signature
    .split(':')
    .map((side) => `(${Array.from(side, (letter) => TYPE_NAMES[letter]).join(', ')})`);
  return lists.join(' -> ');
}

/** Returns the signatures of the imported functions. */
function checkImports(module: WasmModule, types: string[], linkage: Linkage): string[] {
  const found = module.read(SECTION.import).vector((reader) => {
    const [from, name, kind] = [reader.name(), reader.name(), reader.byte()];
    const label = `${from}.${name}`.slice(0, 200);
    const given = kind === KIND.function ? (types[reader.u32()] ?? '') : '';
    const expected = linkage.signatureOf(from, name, given);
    if (expected === undefined || kind !== KIND.function)
      throw new WasmError(`The module imports ${label}, which the host does not provide`, name);
    if (given === expected) return given;
    throw new WasmError(
      `The module imports ${label} as ${describe(given)}, but it is ${describe(expected)}`,
      name,
    );
  });
  if (found.length <= linkage.maxImports) return found;
  throw new WasmError(`The module has ${found.length} imports; the limit is ${linkage.maxImports}`);
}

function checkMemory(module: WasmModule, limits: Limits): void {
  const count = module.read(SECTION.memory).u32();
  if (count > 1) throw new WasmError('Several memories are not supported');
  if (count === 0) module.append(SECTION.memory, [0, 0]);
  const megabytes = Math.ceil((module.initialPages() * PAGE_BYTES) / MiB);
  if (megabytes <= limits.MEMORY_MB) return;
  throw new WasmError(
    overLimit(`The module starts with ${megabytes} MiB of memory`, limits, 'MEMORY_MB'),
    'memory',
  );
}

/** Gives each table a maximum, since tables are outside the memory that is counted. */
function boundTables(module: WasmModule): void {
  const tables = module.read(SECTION.table).vector((reader) => {
    const [type, flags] = [readValueType(reader), reader.byte()];
    if (flags > 1) throw new WasmError('64-bit tables are not supported');
    const [least, most] = [reader.u32(), flags ? reader.u32() : Infinity];
    if (least > MAX_TABLE_ENTRIES)
      throw new WasmError(`A table has ${least} entries; the limit is ${MAX_TABLE_ENTRIES}`);
    return [type, 1, ...u32(least), ...u32(Math.min(most, MAX_TABLE_ENTRIES))];
  });
  if (tables.length > MAX_TABLES)
    throw new WasmError(`The module has ${tables.length} tables; the limit is ${MAX_TABLES}`);
  if (tables.length === 0) tables.push([FUNCREF, 1, 0, 0]);
  module.replace(SECTION.table, Buffer.from([tables.length, ...tables.flat()]));
}

function replaceExports(module: WasmModule, signatures: string[], entry: string): void {
  const functions = module
    .read(SECTION.export)
    .vector((reader) => ({ name: reader.name(), kind: reader.byte(), index: reader.u32() }))
    .filter(({ kind }) => kind === KIND.function);
  const [run, initialize] = [entry, '_initialize'].map(
    (wanted) => functions.find(({ name }) => name === wanted)?.index,
  );
  if (run === undefined)
    throw new WasmError(`The module does not export a function named "${entry}"`);
  if (signatures[run] !== ':')
    throw new WasmError(
      `"${entry}" must take and return nothing, but it is ${describe(signatures[run] ?? '')}`,
      entry,
    );

  module.replace(SECTION.export, null);
  const add = (label: string, kind: number, index: number): number =>
    module.append(SECTION.export, [...encodeName(label), kind, ...u32(index)]);
  // Left to the engine, a start function would run before it could be stopped.
  if (module.has(SECTION.start))
    add(EXPORTS.start, KIND.function, module.read(SECTION.start).u32());
  module.replace(SECTION.start, null);
  if (initialize !== undefined) add(EXPORTS.initialize, KIND.function, initialize);
  add(EXPORTS.run, KIND.function, run);
  add(EXPORTS.memory, KIND.memory, 0);
  add(EXPORTS.table, KIND.table, 0);
  // Being exported may be all that allowed a function to be named in ref.func.
  module.append(SECTION.element, [
    ...DECLARED_FUNCTIONS,
    ...u32(functions.length),
    ...functions.flatMap(({ index }) => u32(index)),
  ]);
}

/** Throws a `WasmError` that gives the reason. */
export function prepare(bytes: Uint8Array, limits: Limits, linkage: Linkage): Uint8Array {
  const module = new WasmModule(bytes);
  // Before anything is added, or an index past the module's own could reach the meter's globals.
  try {
    new WebAssembly.Module(bytes);
  } catch (error) {
    const reason = (error as Error).message.replace(/^WebAssembly\.Module\(\): /, '');
    throw new WasmError(`The module is not valid WebAssembly: ${reason}`);
  }
  const types = module.read(SECTION.type).vector(readSignature);
  const imported = checkImports(module, types, linkage);
  checkMemory(module, limits);
  boundTables(module);
  const own = module.read(SECTION.function).vector((reader) => types[reader.u32()] ?? '');
  replaceExports(module, imported.concat(own), linkage.entry);
  for (const section of ['global', 'element'] as const) {
    const [size, most] = [module.read(SECTION[section]).bytes.length, MAX_SECTION_BYTES[section]];
    if (size > most)
      throw new WasmError(`The ${section} section is ${size} bytes; the limit is ${most}`);
  }
  meter(module, 'untrusted');
  return module.encode();
}
