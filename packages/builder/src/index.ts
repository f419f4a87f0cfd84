export type { Build } from './build.ts';
export { Builder } from './builder.ts';
export { type CheckedProject, type Files, checkProject, decodeContent } from './project.ts';
export { NODE_MODULES } from './typescript/node-modules.ts';
export { hostApi, languageOf, languageStatuses } from './languages.ts';
export { readUpload } from './upload.ts';
