import { type Static, Type } from 'typebox';
import { ErrorCodeSchema } from './error.ts';

export const ScheduleInfoSchema = Type.Object({
  /** That of a `Deno.cron` job. */
  name: Type.Optional(Type.String()),
  /** Empty for a `scheduled` handler that has no trigger. */
  cron: Type.String(),
  /** Null if it is not due before the deployment ends. */
  nextRunAt: Type.Union([Type.String(), Type.Null()]),
});
export type ScheduleInfo = Static<typeof ScheduleInfoSchema>;

export const ScheduleListSchema = Type.Object({ schedules: Type.Array(ScheduleInfoSchema) });

export const ScheduleRunSchema = Type.Object({
  /** Its events in the log have this. */
  requestId: Type.String(),
  durationMs: Type.Number(),
  cpuMs: Type.Number(),
  /** Present if the run failed. */
  error: Type.Optional(ErrorCodeSchema),
});
export type ScheduleRun = Static<typeof ScheduleRunSchema>;
