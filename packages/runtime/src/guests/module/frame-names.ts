import { demangleV0 } from './rust-symbols.ts';

/** V8 puts the module's name, if it has one, in front of the function's and in the URL. */
const WASM_FRAME = /^ {4}at (?:(.+) \()?wasm:\/\/wasm\/(?:(.*)-)?[\da-f]{8}:wasm-function\[(\d+)\]/;
const MAX_LINE_CHARS = 2000;
const MAX_NAME_CHARS = 200;
/** Between a panic in Rust and the trap that ends it. */
const PANIC_MACHINERY =
  /^(_*rust_|__rustc|std::panicking|core::panicking|std::sys\w*::backtrace|panic_abort|std::[\w:]*::abort(_internal)?$)/;
const ESCAPES: Record<string, string> = {
  LT: '<',
  GT: '>',
  LP: '(',
  RP: ')',
  RF: '&',
  BP: '*',
  C: ',',
};

/** Rust's older symbols are `_ZN` and then each part of a path behind its length. The last is a hash. */
function demangle(symbol: string): string {
  if (symbol.startsWith('_R')) return demangleV0(symbol);
  if (!symbol.startsWith('_ZN')) return symbol;
  const parts: string[] = [];
  for (let rest = symbol.slice(3), digits; (digits = /^\d+/.exec(rest)?.[0]);) {
    parts.push(rest.slice(digits.length, digits.length + Number(digits)).replace(/^_\$/, '$'));
    rest = rest.slice(digits.length + Number(digits));
  }
  return parts
    .join('::')
    .replace(/\$u([\da-f]{2})\$/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\$([A-Z]{1,2})\$/g, (whole, name: string) => ESCAPES[name] ?? whole)
    .replaceAll('..', '::');
}

/** The program's functions in an error's stack, the innermost first. */
export function frameNames(error: unknown): string[] {
  const lines = error instanceof Error ? (error.stack ?? '').split('\n', 100) : [];
  return lines.flatMap((line) => {
    const [, label = '', module = '', index] = WASM_FRAME.exec(line.slice(0, MAX_LINE_CHARS)) ?? [];
    const own = module && label.startsWith(module) ? label.slice(module.length + 1) : label;
    const name = demangle(own).replace(/::h[\da-f]{16}\b.*/, '') || `function ${index}`;
    return index === undefined || PANIC_MACHINERY.test(name) ? [] : name.slice(0, MAX_NAME_CHARS);
  });
}
