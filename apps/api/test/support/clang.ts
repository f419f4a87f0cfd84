import { chooseClang } from '@cloche/builder';

/** Tests of the system's clang are skipped without one, unless tools are required. */
export const HAS_CLANG =
  process.env.CLOCHE_TEST_TOOLS === 'required' || (await chooseClang()).system !== undefined;
