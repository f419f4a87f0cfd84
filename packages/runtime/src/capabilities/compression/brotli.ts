// Brotli can take far more time and memory than zlib, so its settings are bounded.
import { constants } from 'node:zlib';
import type { Args } from '../../abi/messages.ts';

const { BROTLI_PARAM_LGBLOCK, BROTLI_PARAM_LGWIN, BROTLI_PARAM_QUALITY } = constants;
const MiB = 1024 * 1024;
const MAX_WINDOW_BITS = 22;
/** The encoder works through a whole block in one step. */
const BLOCK_BITS = 16;

export function brotliQuality({ node }: Args<'zlib'>): number {
  const quality = node?.params?.[BROTLI_PARAM_QUALITY] ?? constants.BROTLI_DEFAULT_QUALITY;
  return Math.min(quality >>> 0, constants.BROTLI_MAX_QUALITY);
}

/** The encoder's other parameters are only hints, and the decoder's would allow a window of 1 GiB. */
export function brotliParams(args: Args<'zlib'>): Record<number, number> {
  if (args.decompress) return {};
  const given = args.node?.params ?? {};
  const windowBits = given[BROTLI_PARAM_LGWIN] ?? constants.BROTLI_DEFAULT_WINDOW;
  return {
    [constants.BROTLI_PARAM_MODE]: given[constants.BROTLI_PARAM_MODE] ?? 0,
    [BROTLI_PARAM_QUALITY]: brotliQuality(args),
    [BROTLI_PARAM_LGWIN]: Math.min(windowBits >>> 0, MAX_WINDOW_BITS),
    [BROTLI_PARAM_LGBLOCK]: BLOCK_BITS,
  };
}

/** A decoder may fill its window of 16 MiB at once. An encoder's tables fill as input comes. */
export function brotliMemoryBytes(decompress: boolean, inputBytes: number): number {
  return decompress ? 17 * MiB : Math.min(4 * MiB + 1024 * inputBytes, 40 * MiB);
}
