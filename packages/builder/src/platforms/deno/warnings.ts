import { NO_QUEUES, UNAVAILABLE, unavailable } from '@cloche/guest/deno';
import type { Diagnostic, RemoteImport } from '@cloche/protocol/plain';
import { placeOf } from '../../project/source-text.ts';
import type { ScriptFacts, Sources } from './sources.ts';

export interface WrittenImport {
  remote: RemoteImport;
  specifier: string;
  file: string;
  at: number;
}

/** Of imports that may get another version, and of members that throw. Each is told once. */
export function sourceWarnings(
  sources: Sources,
  reached: Map<string, ScriptFacts>,
  imports: WrittenImport[],
): Diagnostic[] {
  const found = new Map<string, [file: string, at: number]>();
  for (const { remote, file, at } of imports) {
    if (remote.kind !== 'package' || !remote.moved) continue;
    const name = remote.target.name.replace(/^@jsr\/(.+?)__/, '@$1/') + remote.target.subpath;
    found.getOrInsert(
      `deno.land is not fetched from, so this gets jsr:${name}, which may be a newer version. Import that, with its version.`,
      [file, at],
    );
  }
  for (const [file, { members }] of reached) {
    for (const { text, at } of members) {
      const reason = UNAVAILABLE.get(text);
      if (reason) found.getOrInsert(unavailable(`Deno.${text}`, reason), [file, at]);
      if (text === 'listenQueue') found.getOrInsert(unavailable(text, NO_QUEUES), [file, at]);
    }
  }
  return [...found].map(([message, [file, at]]) => ({
    ...placeOf(file, sources.text(file), at),
    message,
  }));
}
