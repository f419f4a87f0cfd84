import { decodeSource } from '../../project/source-text.ts';
import type { Platform } from '../platform.ts';

const DENO_FILE =
  /(^|\/)deno\.(jsonc?|lock)$|^(main|mod|backend\/index)\.m?[jt]sx?$|\.http\.[jt]sx?$/;
const SCRIPT = /\.[cm]?[jt]sx?$/;
const DENO_TEXT =
  /\bDeno\b|['"`](jsr|npm):|\/deno['"]|(\bfrom|\bimport|ImportSource)[\s(]{0,20}['"`]?https?:/;

export const deno: Platform = {
  name: 'deno',
  async open({ files }) {
    const hasTrace = files
      .entries()
      .some(
        ([path, bytes]) =>
          DENO_FILE.test(path) ||
          (SCRIPT.test(path) && DENO_TEXT.test(decodeSource(path, bytes, 'lenient'))),
      );
    return hasTrace
      ? new (await import('./layer.ts')).DenoLayer(files)
      : { finish: () => undefined };
  },
};
