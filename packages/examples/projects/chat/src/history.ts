import { env } from 'cloche';

const KEPT = 50;

export interface Message {
  id: number;
  name: string;
  text: string;
}

export async function saveMessage(
  name: string,
  text: string,
): Promise<Message> {
  const message = { id: await env.KV.increment('count'), name, text };
  // The keys are used in a ring, so each new message replaces the oldest.
  await env.KV.put(`message:${message.id % KEPT}`, JSON.stringify(message));
  return message;
}

export async function latestMessages(): Promise<Message[]> {
  const keys = Array.from({ length: KEPT }, (_, slot) => `message:${slot}`);
  const found = await env.KV.get<Message>(keys, 'json');
  return [...found.values()]
    .filter((message) => message !== null)
    .sort((a, b) => a.id - b.id);
}
