import { Agent } from 'node:http';
import { programFor } from './programs.ts';

const FAULT_EVERY = 50;
const agent = new Agent({ keepAlive: true, timeout: 30_000 });

/** One deployment, the requests to it, and what they have been told is stored. */
export class Target {
  #disruptions;
  #tally;
  #deployed;
  #deployedAt;
  #sent = 0;
  #writes = new Map();
  #lastKey;
  #counts = { sent: 0, seen: new Map() };
  #busy = new Set();

  constructor(index: number, disruptions, tally) {
    this.tag = `tag-${index}`;
    this.program = programFor(index);
    this.#disruptions = disruptions;
    this.#tally = tally;
  }

  async deploy(upstream: string) {
    const files = { ...this.program.files(this.tag, upstream), 'assets/tag.txt': this.tag };
    const reply = await this.#disruptions.send((server) =>
      server.post(files, { env: { TAG: this.tag } }, { agent }),
    );
    if (reply.status !== 201) throw new Error(`A deploy answered ${reply.status}: ${reply.text}`);
    [this.#deployed, this.#deployedAt] = [reply.json, performance.now()];
  }

  /** Sends request number `n`, and checks its reply. */
  async request(n: number) {
    const done = this.#request(n);
    this.#busy.add(done);
    await done.finally(() => this.#busy.delete(done));
    this.#tally.answered[this.program.name]++;
  }

  /** Reads back every write, and the counter. */
  async verify() {
    await Promise.all(this.#busy);
    const tally = this.#tally;
    for (const [key, { stamp, at }] of this.#writes) {
      const { text } = await this.#owner(`/kv/${key}`);
      tally.writes++;
      if (text !== stamp) tally[this.#mayBeLost(at) ? 'lostToFailover' : 'lost']++;
    }
    const { sent, seen } = this.#counts;
    const reply = await this.#owner('/kv/count');
    const stored = reply.status === 200 ? reply.json : 0;
    const acknowledged = [...seen.values()].flat();
    const safe = acknowledged.filter((at) => !this.#mayBeLost(at)).length;
    tally.writes += acknowledged.length;
    tally.increments += acknowledged.length;
    tally.doubled += Math.max(0, stored - sent);
    tally.lost += Math.max(0, safe - stored);
    tally.lostToFailover += Math.max(0, acknowledged.length - Math.max(stored, safe));
    for (const [value, times] of seen)
      if (times.length > 1 && !times.some((at) => this.#mayBeLost(at)))
        tally.wrong.push(`${this.tag} counted to ${value} twice`);
    this.#writes.clear();
    seen.clear();
  }

  end = () => this.#owner('', { method: 'DELETE' });

  async hasEnded() {
    const { status } = await this.#get('/');
    return status === 410 || (status === 404 && this.#mayBeLost(this.#deployedAt));
  }

  #mayBeLost = (at) => this.#disruptions.atRisk(at) || this.#disruptions.atRisk(this.#deployedAt);

  #owner = (path, options = {}) =>
    this.#disruptions.send((server) =>
      server.attach(this.#deployed).owner(path, { agent, ...options }),
    );

  #get = (path, options = {}) =>
    this.#disruptions.send((server) => {
      if (path.startsWith('/count/')) this.#counts.sent++;
      return server.attach(this.#deployed).get(path, { agent, ...options });
    });

  async #request(n: number) {
    const { healthy, faults, stamp: stampOf = (tag) => `${tag},${n},1` } = this.program;
    const fails = n % FAULT_EVERY === 0 && faults.length > 0;
    const [next, fault] = fails
      ? faults[(n / FAULT_EVERY) % faults.length]
      : healthy[this.#sent++ % healthy.length];
    const earlier = this.#writes.get(this.#lastKey);
    const kind = next === 'read' && !earlier ? 'plain' : next;
    const body = kind === 'echo' ? String(n).repeat(2000) : undefined;
    const path = { asset: '/tag.txt', read: `/read/${this.#lastKey}` }[kind] ?? `/${kind}/${n}`;
    const reply = await this.#get(path, { body, method: body ? 'POST' : 'GET' });

    const [stamp, at] = [stampOf(this.tag), performance.now()];
    const expected = {
      asset: this.tag,
      count: /^\d+$/.exec(reply.text)?.[0] ?? 'a number',
      echo: stamp + body,
      fetch: `${stamp}origin /${n}`,
      read: reply.text === '' && earlier && this.#mayBeLost(earlier.at) ? '' : earlier?.stamp,
    };
    const right = fails
      ? reply.fault === fault
      : reply.status === 200 && reply.text === (expected[kind] ?? stamp);
    this.#tally.faulting += Number(fails);
    if (!right) return this.#complain(path, reply);
    if (kind === 'write') this.#writes.set((this.#lastKey = n), { stamp, at });
    const { seen } = this.#counts;
    if (kind === 'count') seen.set(reply.text, [...(seen.get(reply.text) ?? []), at]);
  }

  #complain(path, { status, text }) {
    const gone = status === 404 && this.#disruptions.atRisk(this.#deployedAt);
    if (gone) this.#tally.deploymentsLost.add(this.tag);
    else
      this.#tally.wrong.push(`${this.program.name} ${path} gave ${status} ${text.slice(0, 200)}`);
  }
}
