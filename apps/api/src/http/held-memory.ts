import { MemoryBudget } from '@cloche/common/memory-budget';
import { ClocheError } from '@cloche/protocol';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Config } from '../config/config.ts';
import { JSON_GROWTH } from './bodies.ts';
import { clientGroup } from './client.ts';

/** Each byte is held a few times over while it is parsed or encoded. */
const BUDGET_BYTES = 256 * 1024 * 1024;
/** A reply this small is covered by the limit on connections. */
const SMALL_BYTES = 64 * 1024;

declare module 'fastify' {
  interface FastifyReply {
    /** Counts bytes against the client's share until the response closes. Throws if there is no room. */
    hold(bytes: number): void;
    /** Keeps what is held past the response, until some work is over. */
    holdUntil(work: Promise<unknown>): void;
  }
}

/** Bounds what uploads and replies of the API can make the server hold, however slow their clients. */
export function registerHeldMemory(app: FastifyInstance, { limits, trustProxy }: Config): void {
  const budget = new MemoryBudget(Math.max(BUDGET_BYTES, limits.PROJECT_BYTES * JSON_GROWTH * 2));
  const accounts = new WeakMap<
    FastifyReply,
    { client: string; bytes: number; work?: Promise<unknown> }
  >();

  app.decorateReply('hold', function (this: FastifyReply, bytes: number) {
    const account = accounts.getOrInsertComputed(this, () => {
      const opened = { client: clientGroup(this.request.raw, trustProxy), bytes: 0 };
      const giveBack = (): void => budget.giveBack(opened.client, opened.bytes);
      this.raw.once(
        'close',
        () => void (accounts.get(this)?.work?.then(giveBack, giveBack) ?? giveBack()),
      );
      return opened;
    });
    if (this.raw.closed || !budget.tryTake(account.client, bytes)) {
      throw new ClocheError('OVERLOADED', 'Too many large uploads and downloads are under way');
    }
    account.bytes += bytes;
  });

  app.decorateReply('holdUntil', function (this: FastifyReply, work: Promise<unknown>) {
    const account = accounts.get(this);
    if (account) account.work = work;
  });

  app.addHook('onSend', async (_request, reply, payload) => {
    const size = typeof payload === 'string' || Buffer.isBuffer(payload) ? payload.length : 0;
    if (size > SMALL_BYTES) reply.hold(size);
  });
}
