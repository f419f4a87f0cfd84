import { buildFailed } from '@cloche/protocol/plain';
import createWabt from 'wabt';
import { atStart, bounded, toUtf16Column } from '../diagnostics.ts';
import { decodeSource } from '../project/source-text.ts';
import type { Compiled, ModuleJob } from '../terrarium-module.ts';
import { withCurrentNames } from './old-names.ts';

const FEATURES = { tail_call: true, extended_const: true, annotations: true };

export async function compile({ files, entry }: ModuleJob): Promise<Compiled> {
  const bytes = files.get(entry) ?? new Uint8Array();
  if (entry.endsWith('.wasm')) return { wasm: bytes, warnings: [] };

  const text = withCurrentNames(decodeSource(entry, bytes));
  // A new one each time, since a source that overflows its stack leaves it damaged.
  const wabt = await createWabt();
  try {
    const module = wabt.parseWat('source', new TextEncoder().encode(text), FEATURES);
    module.validate();
    return {
      wasm: module.toBinary({ write_debug_names: true }).buffer,
      warnings: [],
    };
  } catch (error) {
    const lines = text.split('\n');
    const found = Array.from(
      String(error).matchAll(/^source:(\d+):(\d+): error: (.*)$/gm),
      ([, line, column, message = '']) => ({
        file: entry,
        line: Number(line),
        column: toUtf16Column(lines[Number(line) - 1], Number(column)),
        message,
      }),
    );
    throw buildFailed(
      bounded(
        found.length > 0
          ? found
          : [atStart(entry, `The text cannot be assembled: ${String(error)}`)],
      ),
    );
  }
}
