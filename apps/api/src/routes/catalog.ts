// What the editor reads before anything is deployed.
import { readFile } from 'node:fs/promises';
import { hostApi, languageStatuses } from '@cloche/builder';
import { type Example, picturePath, readExamples } from '@cloche/examples';
import {
  ClocheError,
  ExampleSummarySchema,
  LanguageSchema,
  LanguageStatusSchema,
  ProjectSchema,
  TypeFilesSchema,
} from '@cloche/protocol';
import { Type } from 'typebox';
import { type App, FAILURES } from './access.ts';

export function registerCatalogRoutes(app: App): void {
  const examples = readExamples();
  const hostApis = new Map<string, Record<string, string>>();

  function findExample(name: string): Example {
    const example = examples.find((each) => each.name === name);
    if (!example) throw new ClocheError('NOT_FOUND', `There is no example ${JSON.stringify(name)}`);
    return example;
  }

  app.get(
    '/api/health',
    {
      schema: {
        summary: 'Whether deploys work',
        response: {
          200: Type.Object({ status: Type.Literal('ok'), languages: Type.Array(LanguageSchema) }),
        },
      },
    },
    async () => ({
      status: 'ok' as const,
      languages: languageStatuses().flatMap(({ language, unavailable }) =>
        unavailable ? [] : language,
      ),
    }),
  );

  app.get(
    '/api/languages',
    {
      schema: {
        summary: 'Every language, and how to enable one that is missing',
        response: { 200: Type.Object({ languages: Type.Array(LanguageStatusSchema) }) },
      },
    },
    async () => ({ languages: languageStatuses() }),
  );

  app.get(
    '/api/languages/:language/api',
    {
      schema: {
        summary: "The source of Terrarium's API in a language",
        params: Type.Object({ language: Type.Enum(['c', 'rust', 'assemblyscript', 'wasm']) }),
        response: { 200: TypeFilesSchema, ...FAILURES },
      },
    },
    async ({ params: { language } }) => ({
      files: hostApis.getOrInsertComputed(language, () => hostApi(language)),
    }),
  );

  app.get(
    '/api/examples',
    {
      schema: {
        summary: 'List the examples',
        response: { 200: Type.Object({ examples: Type.Array(ExampleSummarySchema) }) },
      },
    },
    async () => ({ examples }),
  );

  app.get(
    '/api/examples/:name',
    {
      schema: {
        summary: "An example's project",
        params: Type.Object({ name: Type.String() }),
        response: { 200: ProjectSchema, ...FAILURES },
      },
    },
    async ({ params }) => findExample(params.name).project,
  );

  app.get(
    '/api/examples/:name/picture',
    {
      schema: {
        summary: "A picture of an example's page, in WebP",
        params: Type.Object({ name: Type.String() }),
        querystring: Type.Object({ theme: Type.Optional(Type.Enum(['light', 'dark'])) }),
      },
    },
    async ({ params, query: { theme = 'light' } }, reply) => {
      const { name, hasPicture } = findExample(params.name);
      if (!hasPicture) throw new ClocheError('NOT_FOUND', `The example "${name}" has no picture`);
      const picture = await readFile(picturePath(name, theme));
      return reply.type('image/webp').header('cache-control', 'max-age=3600').send(picture);
    },
  );
}
