// Imports that mean something to another platform's tools, which Cloche does not run.
import { explainMissing } from '@cloche/runtime/abi/missing-globals';

const COMPONENTS: Record<string, string> = { vue: 'Vue', svelte: 'Svelte', astro: 'Astro' };
const WASM = `${explainMissing('WebAssembly')} For the file's bytes, add with { type: "bytes" } to the import.`;

/** For an import that is bundled, but as bytes or text. */
export function explainImport(specifier: string): string | undefined {
  if (specifier.endsWith('.wasm')) return WASM;
  const extension = /^\..*\.(vue|svelte|astro)$/.exec(specifier)?.[1];
  return (
    extension &&
    `A .${extension} file needs ${COMPONENTS[extension]}'s compiler, which Cloche does not run, so it is imported as text. ` +
      'Build the project yourself, and deploy the result.'
  );
}

/** For an import that was not found. */
export function explainRefusedImport(specifier: string): string | undefined {
  if (/\.wasm\?(module|init)$/.test(specifier)) return WASM;
  if (specifier === 'bun:sqlite')
    return 'bun:sqlite is not available in Cloche. Keep data in env.KV.';
  return /^bun(:|$)/.test(specifier) ? explainMissing('Bun') : undefined;
}
