import { headerValue, withoutHeaders } from '@cloche/common/headers';
import { ignore } from '@cloche/common/ignore';
import type { HeaderList } from '@cloche/protocol';
import type { Tracer } from '@cloche/runtime';
import * as api from '@opentelemetry/api';
import { W3CTraceContextPropagator, setGlobalErrorHandler } from '@opentelemetry/core';
import { OTLPTraceExporter as JsonExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { OTLPTraceExporter as ProtobufExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import * as resources from '@opentelemetry/resources';
import * as sdk from '@opentelemetry/sdk-trace';
import type { TracingConfig } from '../config/tracing.ts';
import type { Arrival, Departure } from './observer.ts';
import { describeArrival, describeFetch, methodInName } from './span-attributes.ts';

/** Says that a trace's id is random, which samplers rely on (W3C Trace Context, level 2). */
const RANDOM_FLAG = 0x02;

const propagator = new W3CTraceContextPropagator();
const GETTER: api.TextMapGetter<HeaderList> = { get: headerValue, keys: () => [] };
const SETTER: api.TextMapSetter<HeaderList> = {
  set: (list, name, value) => void list.push([name, value]),
};

export interface RequestTrace {
  traceId: string;
  tracer: Tracer;
  end(departure: Departure): void;
}

/** A traceparent that the program made itself is left alone. One that it only copied is replaced. */
function propagate(span: api.Span, outgoing: HeaderList, incoming: HeaderList): HeaderList {
  const given = headerValue(outgoing, 'traceparent');
  if (given !== undefined && given !== headerValue(incoming, 'traceparent')) return outgoing;
  const headers = withoutHeaders(outgoing, 'traceparent', 'tracestate');
  propagator.inject(api.trace.setSpan(api.ROOT_CONTEXT, span), headers, SETTER);
  return headers;
}

function fail(span: api.Span, type: string, message?: string): void {
  span.setStatus({ code: api.SpanStatusCode.ERROR, message }).setAttribute('error.type', type);
}

/** Sends spans over OTLP/HTTP. The exporters read their endpoint and headers from the environment. */
export class Tracing {
  #provider: sdk.TracerProvider;
  #tracer: api.Tracer;

  constructor(
    { json, ratio, followsParent, batch }: TracingConfig,
    onError: (error: unknown) => void,
  ) {
    setGlobalErrorHandler((cause) => onError(new Error('Spans could not be exported', { cause })));
    const root = new sdk.TraceIdRatioBasedSampler(ratio);
    const exporter = json ? new JsonExporter() : new ProtobufExporter();
    this.#provider = new sdk.TracerProvider({
      resource: resources
        .resourceFromAttributes({ 'service.name': 'cloche' })
        .merge(resources.detectResources({ detectors: [resources.envDetector] })),
      sampler: followsParent ? new sdk.ParentBasedSampler({ root }) : root,
      spanProcessors: [new sdk.BatchSpanProcessor({ exporter, ...batch })],
    });
    this.#tracer = this.#provider.getTracer('cloche');
  }

  begin(arrival: Arrival): RequestTrace {
    const method = methodInName(arrival.method);
    const options = { kind: api.SpanKind.SERVER, attributes: describeArrival(arrival) };
    const parent = propagator.extract(api.ROOT_CONTEXT, arrival.headers, GETTER);
    const span = this.#startSpan(method, options, parent);
    return {
      traceId: span.spanContext().traceId,
      tracer: this.#tracerBelow(span, arrival.headers),
      end({ status, path, route, deployment, fault, cpuMs }) {
        if (route) span.updateName(`${method} ${route}`);
        // A 4xx is the client's mistake. A fault behind a good status has cut the body short.
        if (status >= 500 || (fault && status < 400)) fail(span, fault ?? String(status), fault);
        span.setAttributes({
          'http.response.status_code': status,
          'url.path': path,
          'http.route': route,
          'cloche.fault': fault,
          'cloche.deployment.id': deployment,
          'cloche.cpu_ms': cpuMs,
        });
        span.end();
      },
    };
  }

  /** Sends what is left. A failure has been reported by then, or comes too late to matter. */
  close(): Promise<void> {
    return this.#provider.shutdown().catch(ignore);
  }

  /** The SDK keeps only the sampled flag of a parent. */
  #startSpan(name: string, options: api.SpanOptions, parent: api.Context): api.Span {
    const span = this.#tracer.startSpan(name, options, parent);
    span.spanContext().traceFlags |=
      (api.trace.getSpanContext(parent)?.traceFlags ?? 0) & RANDOM_FLAG;
    return span;
  }

  #tracerBelow(parent: api.Span, incoming: HeaderList): Tracer {
    const context = api.trace.setSpan(api.ROOT_CONTEXT, parent);
    return {
      propagate: (outgoing) => propagate(parent, outgoing, incoming),
      begin: ({ kind, name }, fetch) => {
        // A span's name must not vary with keys and URLs.
        const operation = fetch ? methodInName(fetch.method) : name.split(' ')[0];
        const attributes = fetch ? describeFetch(fetch) : { 'cloche.call': name };
        const options = { kind: api.SpanKind.CLIENT, attributes };
        const span = this.#startSpan(`${kind} ${operation}`, options, context);
        return {
          propagate: (outgoing) => propagate(span, outgoing, incoming),
          end({ status, error }, errorType) {
            if (status) span.setAttribute('http.response.status_code', status);
            if (errorType) fail(span, errorType, error);
            else if (status && status >= 400) fail(span, String(status));
            span.end();
          },
        };
      },
    };
  }
}
