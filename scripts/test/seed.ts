import * as fc from 'fast-check';

// The same cases on every run. Set the variable to explore others.
fc.configureGlobal({ seed: Number(process.env.CLOCHE_TEST_SEED ?? 7878), numRuns: 300 });
