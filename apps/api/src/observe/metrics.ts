import type { Runtime } from '@cloche/runtime';
import { Counter, Gauge, Histogram, Registry, collectDefaultMetrics } from 'prom-client';
import type { Store } from '../store/store.ts';
import type { Arrival, Departure } from './observer.ts';

const REQUEST_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30];
const BUILD_SECONDS = [0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120];

/** What gauges are read from. */
interface Watched {
  runtime: Runtime;
  deployer: { waitingBuilds: number };
  store: Store;
}

/** No label holds anything that a user chose, so the number of series is bounded. */
export class Metrics {
  readonly registry = new Registry();
  #requests = new Counter({
    ...this.#named('requests_total', 'Requests that were answered'),
    labelNames: ['host', 'status'],
  });
  #durations = new Histogram({
    ...this.#named(
      'request_duration_seconds',
      'From the arrival of a request to the end of its reply',
    ),
    labelNames: ['host'],
    buckets: REQUEST_SECONDS,
  });
  #faults = new Counter({
    ...this.#named('faults_total', 'Requests that ended in an error code'),
    labelNames: ['host', 'code'],
  });
  #builds = new Histogram({
    ...this.#named('build_duration_seconds', 'Builds, without their wait in the queue'),
    labelNames: ['language', 'outcome'],
    buckets: BUILD_SECONDS,
  });
  #changes = new Counter({
    ...this.#named('deployment_changes_total', 'Deploys, updates and extensions that succeeded'),
    labelNames: ['kind'],
  });

  countChange(kind: 'deploy' | 'update' | 'extend'): void {
    this.#changes.inc({ kind });
  }

  countRequest(host: Arrival['host'], { status, durationMs, fault }: Departure): void {
    this.#requests.inc({ host, status: `${Math.floor(status / 100)}xx` });
    this.#durations.observe({ host }, durationMs / 1000);
    if (fault) this.#faults.inc({ host, code: fault });
  }

  countBuild(language: string, outcome: 'built' | 'failed', durationMs: number): void {
    this.#builds.observe({ language, outcome }, durationMs / 1000);
  }

  /** Adds what is read at each scrape. */
  watch({ runtime, deployer, store }: Watched): void {
    collectDefaultMetrics({ register: this.registry });
    this.#gauge('queue_depth', 'What waits for a compiler or an instance', 'queue', () => ({
      build: deployer.waitingBuilds,
      instance: runtime.stats.waiting,
    }));
    this.#gauge('instances', 'WebAssembly instances', 'state', () => runtime.stats.instances);
    this.#gauge(
      'open_connections',
      'WebSockets and held streams of deployments',
      'kind',
      () => runtime.stats.connections,
    );
    this.#gauge(
      'memory_bytes',
      'What counts against CLOCHE_INSTANCE_MEMORY_MB',
      'use',
      () => runtime.stats.bytes,
    );
    this.#gauge('deployments', 'Deployments in the store; absent while it is down', 'state', () =>
      store.deployments.countLive().then(
        (live) => ({ live }),
        () => ({}),
      ),
    );
  }

  #named(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `cloche_${name}`, help, registers: [this.registry] };
  }

  #gauge(
    name: string,
    help: string,
    label: string,
    read: () => Record<string, number> | Promise<Record<string, number>>,
  ): Gauge {
    return new Gauge({
      ...this.#named(name, help),
      labelNames: [label],
      async collect() {
        const values = await read();
        this.reset();
        for (const [key, value] of Object.entries(values)) this.set({ [label]: key }, value);
      },
    });
  }
}
