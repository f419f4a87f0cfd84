import { ScheduleListSchema, ScheduleRunSchema } from '@cloche/protocol';
import { Type } from 'typebox';
import { describeSchedules } from '../deployments/cron/plan.ts';
import type { Services } from '../services.ts';
import { type App, FAILURES, OWNER } from './access.ts';

export function registerScheduleRoutes(app: App, { scheduler }: Services): void {
  app.get(
    '/api/deployments/:id/schedules',
    {
      schema: {
        ...OWNER,
        summary: 'List the schedules, with their next runs',
        response: { 200: ScheduleListSchema, ...FAILURES },
      },
    },
    async (request) => ({ schedules: describeSchedules(request.deployment.record, Date.now()) }),
  );

  app.post(
    '/api/deployments/:id/schedules/:index/runs',
    {
      config: { costly: true },
      schema: {
        ...OWNER,
        summary: 'Run a schedule now',
        description:
          'It answers when the run has finished. The index is its place in the list, from 0.',
        params: Type.Object({ id: Type.String(), index: Type.String({ pattern: '^\\d{1,4}$' }) }),
        response: { 200: ScheduleRunSchema, ...FAILURES },
      },
    },
    (request) => scheduler.runNow(request.deployment, Number(request.params.index)),
  );
}
