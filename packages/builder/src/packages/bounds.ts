const MiB = 1024 * 1024;

/** What packages may cost. Sizes are checked while the bytes arrive, not by what a registry claims. */
export const PACKAGE_LIMITS = {
  /** A package's list of versions. */
  metadataBytes: 64 * MiB,
  tarballBytes: 32 * MiB,
  unpackedBytes: 128 * MiB,
  files: 30_000,
  /** The packages that one build uses. */
  count: 300,
  totalBytes: 256 * MiB,
  cacheBytes: 1024 * MiB,
  /** The lists of versions that a build process keeps parsed, by the size of their JSON. */
  listingBytesInMemory: 48 * MiB,
  /** Laying out a tree: the ranges that are looked up, the copies that are placed, and their nesting. */
  layoutRanges: 1500,
  layoutSteps: 3000,
  treeDepth: 32,
  overrideDepth: 16,
  lockBytes: 8 * MiB,
  /** Its packages and their dependencies, together. */
  lockEntries: 100_000,
};
