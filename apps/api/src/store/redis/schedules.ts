import type { Alarm, ScheduleStore } from '../store.ts';
import type { Connection } from './connection.ts';
import { ALARMS, scheduleLockKey } from './keys.ts';

const DUE = `
local due = {}
for _, id in ipairs(redis.call('ZRANGE', KEYS[1], '-inf', ARGV[1], 'BYSCORE', 'LIMIT', 0, ARGV[2])) do
  table.insert(due, {id, tonumber(redis.call('ZSCORE', KEYS[1], id))})
end
return due`;

const MOVE = `
if tonumber(redis.call('ZSCORE', KEYS[1], ARGV[1]) or '') ~= tonumber(ARGV[2]) then return 0 end
if ARGV[3] == '' then redis.call('ZREM', KEYS[1], ARGV[1]) else redis.call('ZADD', KEYS[1], ARGV[3], ARGV[1]) end
return 1`;

const LOCK = `
if (redis.call('GET', KEYS[1]) or ARGV[1]) ~= ARGV[1] then return 0 end
if ARGV[2] == '0' then redis.call('DEL', KEYS[1]) else redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end
return 1`;

export class RedisSchedules implements ScheduleStore {
  #redis: Connection;

  constructor(redis: Connection) {
    this.#redis = redis;
  }

  async due(now: number, limit: number): Promise<Alarm[]> {
    const due = await this.#redis.run<[Buffer, number][]>(DUE, [ALARMS], [now, limit]);
    return due.map(([id, at]) => ({ id: String(id), at }));
  }

  async alarmOf(id: string): Promise<number | null> {
    const at = await this.#redis.send<Buffer | null>('ZSCORE', ALARMS, id);
    return at && Number(at);
  }

  async move(id: string, from: number | null, to: number | null): Promise<boolean> {
    return (await this.#redis.run(MOVE, [ALARMS], [id, from ?? '', to ?? ''])) === 1;
  }

  async lock(id: string, index: number, holder: string, ms: number): Promise<boolean> {
    return (await this.#redis.run(LOCK, [scheduleLockKey(id, index)], [holder, ms])) === 1;
  }
}
