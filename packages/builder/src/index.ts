export type { Build } from './job.ts';
export { Builder } from './builder.ts';
export { chooseClang } from './c/find-clang.ts';
export { type DatabaseUse, DiskBudget } from './disk-budget.ts';
export { type CheckedProject, type Files, checkProject, decodeContent } from './project/files.ts';
export { NODE_MODULES } from './typescript/node-modules.ts';
export { hostApi, languageOf, languageStatuses } from './languages.ts';
export { readUpload } from './upload.ts';
