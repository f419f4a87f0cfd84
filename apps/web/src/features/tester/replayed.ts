import type { LoggedRequest } from '../../state/replay.ts';
import { SWITCHING_PROTOCOLS } from './exchange.ts';
import { type Draft, WEBSOCKET } from './request.ts';

export interface Replayed {
  draft: Draft;
  /** What the log lacks of it. */
  note?: string;
  /** Whether it lacks more than headers, so that sending it as it is could do something else. */
  needsEditing: boolean;
}

/** A logged request as the form would have it. */
export function toReplayed({ method, path, status, replay }: LoggedRequest): Replayed {
  const {
    headers = [],
    body = '',
    omitted = ['the headers or any body, since the deployment was busy'],
  } = replay ?? {};
  const valueOf = (wanted: string): string => headers.find(([name]) => name === wanted)?.[1] ?? '';
  const isSocket = status === SWITCHING_PROTOCOLS || /^websocket$/i.test(valueOf('upgrade'));
  const missing = [
    ...(path.endsWith('…') ? ['the end of the path'] : []),
    ...(path.includes('[secret]') ? ['an env value in the path'] : []),
    ...omitted,
  ];
  const needsEditing = missing.some((phrase) => !phrase.startsWith('the header '));
  const draft = {
    method: isSocket ? WEBSOCKET : method,
    path,
    headers: headers
      .filter(([name]) => name !== 'upgrade' && name !== 'sec-websocket-protocol')
      .map(([name, value]) => `${name}: ${value}`)
      .join('\n'),
    body,
    protocols: valueOf('sec-websocket-protocol'),
  };
  if (missing.length === 0) return { draft, needsEditing };
  const next = needsEditing
    ? `Fill in what is missing, and press ${isSocket ? 'Connect' : 'Send'}.`
    : 'The rest was sent again.';
  return { draft, needsEditing, note: `The log did not keep ${missing.join('; ')}. ${next}` };
}
