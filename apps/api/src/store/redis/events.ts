import type { Limits, LogEvent } from '@cloche/protocol';
import { EVENT_PAGE_CHARS, type EventStore, type TimedEvent, type Traffic } from '../store.ts';
import type { Connection } from './connection.ts';
import { DEPLOYMENT_SCRIPT, keyOf, keysOf, logChannel } from './keys.ts';

const APPEND = `${DEPLOYMENT_SCRIPT}
if not live then return end
local count = #ARGV - 5
local last = redis.call('HINCRBY', state, 'lastSeq', ARGV[1] + count)
for n = 1, count do
  redis.call('XADD', log, string.format('%d-0', last - count + n), 'json', ARGV[n + 5])
end
if last > tonumber(ARGV[2]) then redis.call('XTRIM', log, 'MINID', last - ARGV[2] + 1) end
if ARGV[4] ~= '0' then
  redis.call('HINCRBY', state, 'requests', ARGV[4])
  redis.call('HINCRBY', state, 'cpuMicros', ARGV[5])
end
keep(log)
redis.call('PUBLISH', ARGV[3], '')`;

/** Gives ids and events in turn. */
const READ = `
local page, size, from = {}, 0, '(' .. ARGV[1] .. '-0'
repeat
  local entries = redis.call('XRANGE', KEYS[1], from, '+', 'COUNT', 16)
  for _, entry in ipairs(entries) do
    table.insert(page, entry[1])
    table.insert(page, entry[2][2])
    size, from = size + #entry[2][2], '(' .. entry[1]
    if size > ${EVENT_PAGE_CHARS} then return page end
  end
until #entries == 0
return page`;

export class RedisEvents implements EventStore {
  #redis: Connection;
  #limits: Limits;

  constructor(redis: Connection, limits: Limits) {
    this.#redis = redis;
    this.#limits = limits;
  }

  async append(
    id: string,
    events: TimedEvent[],
    skipped: number,
    traffic?: Traffic,
  ): Promise<void> {
    const { requests = 0, cpuMs = 0 } = traffic ?? {};
    const head = [
      skipped,
      this.#limits.LOG_EVENTS,
      logChannel(id),
      requests,
      Math.round(cpuMs * 1000),
    ];
    await this.#redis.small.run(
      APPEND,
      keysOf(id),
      head.concat(events.map((event) => JSON.stringify(event))),
    );
  }

  async read(id: string, after: number): Promise<LogEvent[]> {
    const page = await this.#redis.small.run<Buffer[]>(READ, [keyOf(id, 'log')], [after]);
    return Array.from({ length: page.length / 2 }, (_, index) => ({
      seq: parseInt(String(page[index * 2])),
      ...(JSON.parse(String(page[index * 2 + 1])) as TimedEvent),
    }));
  }

  watch(id: string, listener: () => void): () => void {
    const { ready, stop } = this.#redis.subscribe(logChannel(id), () => listener());
    let isWatching = true;
    // Events may have been stored while the subscription was being made.
    void ready.then(() => isWatching && listener());
    return () => {
      isWatching = false;
      stop();
    };
  }
}
