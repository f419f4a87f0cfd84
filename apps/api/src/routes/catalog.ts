// What the editor reads before anything is deployed.
import { readExamples } from '@cloche/examples';
import { ClocheError, ExampleSummarySchema, LanguageSchema, ProjectSchema } from '@cloche/protocol';
import { Type } from 'typebox';
import { type App, FAILURES } from './access.ts';

export function registerCatalogRoutes(app: App): void {
  const examples = readExamples();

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
}
