// What the editor reads before anything is deployed.
import { readFileSync, readdirSync } from 'node:fs';
import { packageTypes } from '@cloche/builder';
import { readExamples } from '@cloche/examples';
import {
  ClocheError,
  ExampleSummarySchema,
  LanguageSchema,
  ProjectSchema,
  type TypeFiles,
  TypeFilesSchema,
} from '@cloche/protocol';
import { Type } from 'typebox';
import { type App, FAILURES } from './access.ts';

function guestTypes(): TypeFiles {
  const folder = new URL('types/', import.meta.resolve('@cloche/guest/package.json'));
  const entries = readdirSync(folder).map((name) => [
    `node_modules/@types/cloche/${name}`,
    readFileSync(new URL(name, folder), 'utf8'),
  ]);
  return { files: Object.fromEntries(entries) as TypeFiles['files'] };
}

export function registerCatalogRoutes(app: App): void {
  const examples = readExamples();
  const types = guestTypes();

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
    async () => ({ status: 'ok' as const, languages: ['typescript' as const] }),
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
    async ({ params }) => {
      const example = examples.find(({ name }) => name === params.name);
      if (!example)
        throw new ClocheError('NOT_FOUND', `There is no example ${JSON.stringify(params.name)}`);
      return example.project;
    },
  );

  app.get(
    '/api/types',
    { schema: { summary: "The guest API's declarations", response: { 200: TypeFilesSchema } } },
    async () => types,
  );

  app.get(
    '/api/types/package',
    {
      schema: {
        summary: "A package's declarations",
        querystring: Type.Object({ name: Type.String(), range: Type.Optional(Type.String()) }),
        response: { 200: TypeFilesSchema, ...FAILURES },
      },
    },
    async ({ query }) => {
      const found = await packageTypes(query.name);
      if (!found)
        throw new ClocheError('NOT_FOUND', `There is no package ${JSON.stringify(query.name)}`);
      return found;
    },
  );
}
