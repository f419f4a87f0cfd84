// OpenTelemetry's own variables, as far as its SDK leaves them to the application.
import * as values from './values.ts';

const SAMPLERS = ['always_on', 'always_off', 'traceidratio'].flatMap((name) => [
  name,
  `parentbased_${name}`,
]);

export interface TracingConfig {
  json: boolean;
  /** The share of new traces that are recorded. */
  ratio: number;
  followsParent: boolean;
  batch: { scheduledDelayMillis?: number; maxQueueSize?: number; maxExportBatchSize?: number };
}

export type ReadVariable = <Value>(
  name: string,
  parse: (text: string) => Value,
) => Value | undefined;

function fraction(text: string): number {
  if (Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new Error('a number from 0 to 1');
}

/** `read` is given names without `OTEL_`. Tracing is off unless an endpoint or the exporter is named. */
export function readTracing(read: ReadVariable): TracingConfig | undefined {
  const forTraces: ReadVariable = (name, parse) =>
    read(`EXPORTER_OTLP_TRACES_${name}`, parse) ?? read(`EXPORTER_OTLP_${name}`, parse);
  const exporters = read('TRACES_EXPORTER', (text) => text.toLowerCase().split(/\s*,\s*/));
  const wanted = exporters?.includes('otlp') ?? forTraces('ENDPOINT', String) !== undefined;
  if (!wanted || read('SDK_DISABLED', (text) => text.toLowerCase() === 'true')) return undefined;

  const protocol = forTraces('PROTOCOL', values.oneOf(['http/protobuf', 'http/json']));
  forTraces('ENDPOINT', values.httpUrl);
  const sampler = read('TRACES_SAMPLER', values.oneOf(SAMPLERS)) ?? 'parentbased_always_on';
  const count = values.integer(1, 2_000_000_000);
  return {
    json: protocol === 'http/json',
    ratio: sampler.endsWith('ratio')
      ? (read('TRACES_SAMPLER_ARG', fraction) ?? 1)
      : Number(sampler.endsWith('on')),
    followsParent: sampler.startsWith('parentbased'),
    batch: {
      scheduledDelayMillis: read('BSP_SCHEDULE_DELAY', count),
      maxQueueSize: read('BSP_MAX_QUEUE_SIZE', count),
      maxExportBatchSize: read('BSP_MAX_EXPORT_BATCH_SIZE', count),
    },
  };
}
