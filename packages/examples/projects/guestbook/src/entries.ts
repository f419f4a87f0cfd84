import { env } from 'cloche';

export interface Entry {
  name: string;
  message: string;
}

export async function addEntry(entry: Entry): Promise<void> {
  // The counter is atomic, so two guests never get the same number.
  // Counting down puts the newest entry first in KV's order.
  const number = 999_999_999 - (await env.KV.increment('count'));
  await env.KV.put(`entry:${number}`, JSON.stringify(entry));
}

export async function latestEntries(): Promise<Entry[]> {
  const { keys } = await env.KV.list({ prefix: 'entry:', limit: 50 });
  const entries = await Promise.all(
    keys.map(({ name }) => env.KV.get<Entry>(name, 'json')),
  );
  return entries.filter((entry) => entry !== null);
}
