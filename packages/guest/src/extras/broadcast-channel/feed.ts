// A feed is a streamed response that passes on what a channel gets. The host keeps it open as it does a socket.
import { type BodyWriter, notify } from '../../engine-api.ts';

const FEED_TYPE = /^\s*(text\/event-stream|application\/(x-)?(ndjson|jsonl))\s*(;|$)/i;

let response: { writer: BodyWriter; hasFeedType: boolean } | undefined;
let listening: 'inherited' | 'own' | undefined;
let isFeed = false;

/** Every request inherits the listeners of top-level code, so those do not make a download a feed. */
function decide(): void {
  if (isFeed || !response || !listening) return;
  isFeed = listening === 'own' || response.hasFeedType;
  if (isFeed) notify('channel.feed', { stream: response.writer.stream });
}

export function noteListening(kind: 'inherited' | 'own'): void {
  if (listening !== 'own') listening = kind;
  decide();
}

export function noteStream(writer: BodyWriter, contentType: string | null): void {
  response = { writer, hasFeedType: FEED_TYPE.test(contentType ?? '') };
  decide();
}

/** While its client does not read, messages wait in the host, which bounds them. */
export function feedBacklog(): Promise<unknown> | undefined {
  return isFeed ? response?.writer.pending : undefined;
}
