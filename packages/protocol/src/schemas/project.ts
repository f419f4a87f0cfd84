import { type Static, Type } from 'typebox';
import { LANGUAGES } from '../language-names.ts';
import { MAX_SHARE_NAME_CHARS } from '../limits.ts';

export const ContentSchema = Type.Union([Type.String(), Type.Object({ base64: Type.String() })]);
export type Content = Static<typeof ContentSchema>;

export const LanguageSchema = Type.Enum([...LANGUAGES]);
export type Language = Static<typeof LanguageSchema>;

export const ProjectSchema = Type.Object({
  files: Type.Record(Type.String(), ContentSchema),
  language: Type.Optional(LanguageSchema),
  env: Type.Optional(Type.Record(Type.String(), Type.String())),
});
export type Project = Static<typeof ProjectSchema>;

export const ShareRequestSchema = Type.Object({
  ...ProjectSchema.properties,
  name: Type.Optional(Type.String({ maxLength: MAX_SHARE_NAME_CHARS })),
  openFile: Type.Optional(Type.String({ description: 'The path of the file to show first' })),
});
export type ShareRequest = Static<typeof ShareRequestSchema>;

export const ShareSchema = Type.Object({ id: Type.String(), url: Type.String() });
export type Share = Static<typeof ShareSchema>;

export const ExampleSummarySchema = Type.Object({
  name: Type.String(),
  title: Type.String(),
  description: Type.String(),
  language: LanguageSchema,
  /** What it helps to build. The gallery leaves out an example with none. */
  group: Type.Optional(Type.Enum(['apps', 'live', 'apis', 'proxies', 'languages'])),
  needsInternet: Type.Boolean(),
  hasPicture: Type.Boolean(),
});
export type ExampleSummary = Static<typeof ExampleSummarySchema>;

/** Declaration files for the editor, by path from the project's root. */
export const TypeFilesSchema = Type.Object({ files: Type.Record(Type.String(), Type.String()) });
export type TypeFiles = Static<typeof TypeFilesSchema>;

export const LanguageStatusSchema = Type.Object({
  language: LanguageSchema,
  /** Why it cannot be built here, and how to enable it. */
  unavailable: Type.Optional(Type.String()),
});
export type LanguageStatus = Static<typeof LanguageStatusSchema>;
