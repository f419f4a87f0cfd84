import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import { Cluster, type Redis } from 'ioredis';
import { type Client, type Dialer, hello } from './dialer.ts';
import { SILENCE, SilenceWatch } from './silence.ts';

const RETRY_MS = 250;
/** An idle connection is tried this often, so that a dead or demoted server is noticed. */
const CHECKS_PER_HEARTBEAT = 4;

export interface LinkEvents {
  /** Takes what the operator should know about an outage. */
  onTrouble(message: string): void;
  onConnect?(client: Client): void;
}

/** Keeps one client connected: to the primary, or to each primary of a cluster. */
export class Link {
  #dialer: Dialer;
  #use: 'commands' | 'messages';
  #events: LinkEvents;
  #client: Client | undefined;
  #ready = false;
  #closed = false;
  #checks = 0;
  #silence = new SilenceWatch();
  #watchdog = setInterval(() => this.#check(), SILENCE.checkMs).unref();

  constructor(dialer: Dialer, use: 'commands' | 'messages', events: LinkEvents) {
    this.#dialer = dialer;
    this.#use = use;
    this.#events = events;
  }

  /** Undefined while Redis is away. */
  get client(): Client | undefined {
    return this.#ready ? this.#client : undefined;
  }

  /** Rejects with the reason. After a success, a lost connection is made again by itself. */
  async open(): Promise<void> {
    const client = await this.#dialer.dial(this.#use, (candidate) => {
      if (this.#closed) throw new Error('the store is closed');
      this.#client = candidate;
    });
    if (this.#closed || client.status !== 'ready') {
      client.disconnect();
      throw new Error('it closed the connection');
    }
    this.#ready = true;
    client.on('error', (error) => this.drop(client, messageOf(error)));
    client.on('end', () => this.drop(client, 'it was closed'));
    if (client instanceof Cluster) this.#watchNodes(client);
    this.#events.onConnect?.(client);
  }

  /** Gives up this client, whose commands fail, and dials again. */
  drop(client: Client, reason: string): void {
    if (client !== this.client) return;
    this.#ready = false;
    client.disconnect();
    this.#events.onTrouble(`The connection to Redis was lost: ${reason}`);
    this.#retry();
  }

  close(): void {
    this.#closed = true;
    this.#ready = false;
    clearInterval(this.#watchdog);
    this.#client?.disconnect();
  }

  /** A cluster's client lives on without a node, and connects to it again when it is needed. */
  #watchNodes(cluster: Cluster): void {
    const report = (address: string, reason: string): void => {
      if (cluster === this.client && cluster.slots.some(([primary]) => primary === address))
        this.#events.onTrouble(`The connection to Redis at ${address} was lost: ${reason}`);
    };
    cluster.on('node error', (error, address: string) => report(address, messageOf(error)));
    cluster.on('-node', ({ options }: Redis) =>
      report(`${options.host}:${options.port}`, 'it was closed'),
    );
  }

  #retry(): void {
    setTimeout(() => {
      this.open().catch((error: unknown) => {
        if (this.#closed) return;
        this.#events.onTrouble(`Redis cannot be used: ${messageOf(error)}`);
        this.#retry();
      });
    }, RETRY_MS).unref();
  }

  #check(): void {
    const client = this.#client;
    if (!client) return;
    const beat = this.#ready && ++this.#checks % CHECKS_PER_HEARTBEAT === 0;
    for (const node of client instanceof Cluster ? client.nodes() : [client]) {
      if (this.#silence.isSilent(node)) node.stream.destroy(new Error('it has stopped answering'));
      else if (beat && node.status === 'ready') this.#heartbeat(node);
    }
  }

  #heartbeat(node: Redis): void {
    hello(node).then(({ mode, role }) => {
      if (mode !== 'cluster' && role === 'replica') this.drop(node, 'it has become a replica');
    }, ignore);
  }
}
