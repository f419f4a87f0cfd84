// Whether a `[target.<platform>]` table of Cargo.toml applies to WebAssembly.

const TRIPLES = ['wasm32-wasip1', 'wasm32-wasi'];
const TRUE_OPTIONS = new Set([
  'true',
  'panic="abort"',
  'target_arch="wasm32"',
  'target_endian="little"',
  'target_env="p1"',
  'target_family="wasm"',
  'target_os="wasi"',
  'target_pointer_width="32"',
  'target_vendor="unknown"',
]);
const MAX_CHARS = 1000;

export function appliesToTarget(platform: string): boolean {
  if (!platform.startsWith('cfg(') || platform.length > MAX_CHARS)
    return TRIPLES.includes(platform);
  const tokens = platform.replace(/\s/g, '').match(/\w+(\(|="[^"]*")?|\)/g) ?? [];
  function evaluate(): boolean {
    const token = tokens.shift() ?? '';
    if (!token.endsWith('(')) return TRUE_OPTIONS.has(token);
    const operands: boolean[] = [];
    while (tokens.length > 0 && tokens[0] !== ')') operands.push(evaluate());
    tokens.shift();
    if (token === 'not(') return !operands[0];
    return token === 'any(' ? operands.includes(true) : !operands.includes(false);
  }
  return evaluate();
}
