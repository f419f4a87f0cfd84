export type { Build } from './build.ts';
export { Builder } from './builder.ts';
export { packageTypes } from './packages/types.ts';
export { type CheckedProject, type Files, checkProject, decodeContent } from './project.ts';
