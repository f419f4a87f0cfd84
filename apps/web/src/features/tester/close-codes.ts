import type { Entry } from './exchange.ts';

/** From RFC 6455, section 7.4, and IANA's list. */
const MEANINGS: Record<number, string> = {
  1000: 'normal',
  1001: 'going away',
  1002: 'protocol error',
  1003: 'unsupported data',
  1005: 'no code given',
  1006: 'cut off',
  1007: 'invalid data',
  1008: 'against a policy',
  1009: 'message too large',
  1011: 'internal error',
  1012: 'restarting',
  1013: 'try again later',
};
const ORDERLY = [1000, 1001, 1005];

export function describeClose({
  code,
  reason,
}: {
  code: number;
  reason: string;
}): Pick<Entry, 'kind' | 'text'> {
  const meaning = MEANINGS[code];
  return {
    kind: meaning && !ORDERLY.includes(code) ? 'fault' : 'note',
    text: `Closed with ${code}${meaning ? ` (${meaning})` : ''}${reason && `: ${reason}`}`,
  };
}
