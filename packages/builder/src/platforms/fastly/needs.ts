// Says at deploy which imports need Fastly's own network, or a build of the project's own.
import { posix } from 'node:path';
import type { Diagnostic } from '@cloche/protocol/plain';
import { AbsentError } from '../../packages/package.ts';
import type { Files } from '../../project/files.ts';
import { decodeSource, placeOf } from '../../project/source-text.ts';
import type { SourceModule } from '../../typescript/resolver.ts';

const WITHOUT_NETWORK = new Map([
  [
    'fastly:fanout',
    "Fanout needs Fastly's own network, so a handoff is answered with status 500. To push events, stream a Response.",
  ],
  [
    'fastly:websocket',
    'Cloche has no handoff of WebSockets, so one is answered with status 500. Pass the socket on with fetch(request), or accept it with WebSocketPair.',
  ],
  [
    'fastly:image-optimizer',
    "The image optimizer needs Fastly's own network, so a fetch with imageOptimizerOptions rejects. Leave them out to get the original image.",
  ],
  ['fastly:security', "The WAF needs Fastly's own network, so inspect() allows every request."],
]);

export function missingService(
  files: Files,
  specifier: string,
  { pkg, path }: SourceModule,
): Diagnostic | undefined {
  const message = WITHOUT_NETWORK.get(specifier);
  // A package that wraps the whole SDK imports these whether or not they are used.
  const bytes = message && !pkg && files.get(path);
  if (!message || !bytes) return undefined;
  const text = decodeSource(path, bytes, 'lenient');
  return { ...placeOf(path, text, Math.max(0, text.indexOf(specifier) - 1)), message };
}

/** Where frameworks and the static publisher put what they make. */
const OUTPUT_FOLDER = /^(static-publisher|build|dist|\.next|\.output|\.svelte-kit)\//;

export function refuseUnbuilt(files: Files, specifier: string, { pkg, path }: SourceModule): void {
  if (pkg || !specifier.startsWith('.')) return;
  const [folder] = OUTPUT_FOLDER.exec(posix.join(posix.dirname(path), specifier)) ?? [];
  if (!folder || files.keys().some((each) => each.startsWith(folder))) return;
  throw new AbsentError(
    `There is no file "${specifier}" in the project. ${folder} is made by the project's own build, which Cloche does not run. ` +
      'Run that first, and deploy its output too, which .gitignore must then not name.',
  );
}
