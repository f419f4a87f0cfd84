// In the service-worker syntax, bindings and secrets are globals. A script from Cloudflare's dashboard
// comes without a file that declares them.
import type { Diagnostic } from '@cloche/protocol/plain';
import { placeOf } from '../../project/source-text.ts';

const BINDING_NAME = /^(?!(JSON|URL)$)[A-Z][A-Z\d_]+$/;
const CANDIDATE = /(?<![\w$.'"`-])(?!(JSON|URL)\b)[A-Z][A-Z\d_]+(?![\w'"`-])/;
const KV_CALL = /^\s*\.(get|getWithMetadata|put|list|delete)\(/;
const MAX_TOTAL_CHARS = 256 * 1024;

export interface GlobalUse {
  name: string;
  /** For a name that nothing binds. */
  warning: Diagnostic;
}

/** The first use of each global that looks like a binding, unless the code tests for it or sets it. */
export async function findGlobalBindings(
  sources: [string, string][],
  code: string,
): Promise<GlobalUse[]> {
  let total = 0;
  const likely = sources.filter(
    ([, text]) => CANDIDATE.test(text) && (total += text.length) <= MAX_TOTAL_CHARS,
  );
  if (likely.length === 0) return [];
  const { ParsedFile } = await import('../../typescript/parsed-file.ts');
  const lookedAfter = new Set(
    code.match(
      /(?<=typeof )\w+|\b\w+(?= (\?\?|\|\|)?= )|(?<=(globalThis|self), ("|\{\s{1,20}))\w+/g,
    ),
  );
  const found = new Map<string, GlobalUse>();
  for (const [path, text] of likely) {
    for (const { name, start, end } of new ParsedFile(path, text).globals) {
      if (!BINDING_NAME.test(name) || found.has(name) || lookedAfter.has(name)) continue;
      const advice = KV_CALL.test(text.slice(end, end + 40))
        ? `If it is a KV namespace, add kv_namespaces = [{ binding = "${name}" }] to wrangler.toml.`
        : 'If it is a variable or a secret, put it in .dev.vars or env.';
      found.set(name, {
        name,
        warning: { ...placeOf(path, text, start), message: `Nothing defines ${name}. ${advice}` },
      });
    }
  }
  // The bundler has replaced those that wrangler's `define` names.
  const words = new Set(code.match(/\b[A-Z][A-Z\d_]+\b/g));
  return [...found.values()].filter(({ name }) => words.has(name));
}
