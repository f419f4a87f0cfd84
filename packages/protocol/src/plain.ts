// Everything but the schema values, so that the editor's bundle and build processes do not load TypeBox.
export * from './compute-package.ts';
export * from './deno/import-map.ts';
export * from './deno/package-imports.ts';
export * from './deno/remote-imports.ts';
export * from './env-file.ts';
export * from './error-codes.ts';
export * from './errors.ts';
export * from './glob.ts';
export * from './jsx.ts';
export * from './language-names.ts';
export * from './languages.ts';
export * from './limits.ts';
export * from './ndjson.ts';
export * from './paths.ts';
export * from './site-rules.ts';
export * from './sources.ts';
export * from './tsconfig.ts';
export type * from './preview.ts';
export type * from './schemas/admin.ts';
export type * from './schemas/deployment.ts';
export type * from './schemas/error.ts';
export type * from './schemas/event.ts';
export type * from './schemas/project.ts';
export type * from './schemas/schedule.ts';

/** A log socket offers this subprotocol and, as a second one, the owner token. */
export const LOG_SUBPROTOCOL = 'cloche.v1';

/** Of a message that a test socket is given for the program. */
export const MAX_TEST_MESSAGE_BYTES = 32 * 1024;
