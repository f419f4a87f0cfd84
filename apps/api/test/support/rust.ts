import { findToolchain } from '../../../../packages/builder/src/rust/toolchain.ts';

/** Rust is optional, and its tests are skipped without it, unless they are required. */
export const HAS_RUST =
  process.env.CLOCHE_TEST_RUST === 'required' || findToolchain() !== undefined;
