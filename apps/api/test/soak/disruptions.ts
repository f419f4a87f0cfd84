import { setTimeout as sleep } from 'node:timers/promises';

/** Replication is asynchronous, so a write from just before a failover may be missing after it. */
const REPLICATION_MS = 1000;
/** What was under way when a failover ended may still meet its last effects. */
const SETTLE_MS = 1000;
const RETRY_MS = 50;

/** When nodes were dead and Redis was failing over. Only at those times may a request go unanswered. */
export class Disruptions {
  #periods = [];
  #running = Promise.resolve();
  #nodes;
  #turn = 0;
  repeated = 0;

  constructor(nodes) {
    this.#nodes = nodes;
  }

  start({ kind, run }) {
    this.#running = this.#running.then(async () => {
      const period = { kind, from: performance.now(), to: Infinity };
      this.#periods.push(period);
      await run().finally(() => (period.to = performance.now()));
    });
    this.#running.catch(() => {});
  }

  finished = () => this.#running;

  seconds(kind) {
    const periods = this.#periods.filter((period) => period.kind === kind);
    return periods.map(({ from, to }) => ((to - from) / 1000).toFixed(1));
  }

  #overlaps(kind, from, to) {
    return this.#periods.some((each) => each.kind === kind && each.from <= to && each.to >= from);
  }

  /** Whether Redis may lose a write that was acknowledged at this time. A node's death excuses nothing. */
  atRisk = (time) => this.#overlaps('failover', time - SETTLE_MS, time + REPLICATION_MS);

  /** Takes the nodes in turn, as a load balancer does, and repeats what a disruption has cut off. */
  async send(work) {
    for (;;) {
      const up = this.#nodes.filter((node) => node.up);
      const from = performance.now();
      if (up.length > 0) {
        const failingOver = () => this.#overlaps('failover', from - SETTLE_MS, performance.now());
        try {
          const reply = await work(up[this.#turn++ % up.length].server);
          if (reply.status !== 503 || !failingOver()) return reply;
        } catch (error) {
          if (!this.#overlaps('kill', from, performance.now()) && !failingOver()) throw error;
        }
        this.repeated++;
      }
      await sleep(RETRY_MS);
    }
  }
}
