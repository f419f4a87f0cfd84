import type { HeaderList, TestHead, TestSocketRequest } from '@cloche/protocol/plain';
import type { Entry } from './exchange.ts';

type Note = Pick<Entry, 'kind' | 'text'>;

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

export function describeClose({ code, reason }: { code: number; reason: string }): Note {
  const meaning = MEANINGS[code];
  return {
    kind: meaning && !ORDERLY.includes(code) ? 'fault' : 'note',
    text: `Closed with ${code}${meaning ? ` (${meaning})` : ''}${reason && `: ${reason}`}`,
  };
}

function protocolsIn(headers: HeaderList): string[] {
  return headers.flatMap(([name, value]) =>
    /^sec-websocket-protocol$/i.test(name) ? value.split(/\s*,\s*/) : [],
  );
}

export function describeOpen(
  head: TestHead,
  { protocols = [], headers = [] }: TestSocketRequest,
): Note {
  const offered = [...protocols, ...protocolsIn(headers)];
  const chosen = protocolsIn(head.headers).join(', ');
  if (chosen ? offered.includes(chosen) : offered.length === 0)
    return {
      kind: 'note',
      text: chosen ? `Connected, with the subprotocol ${chosen}` : 'Connected',
    };
  const mistake = chosen
    ? `“${chosen}”, which is not one of the subprotocols offered`
    : 'no subprotocol';
  return {
    kind: 'fault',
    text: `Connected, but a browser would refuse: the program chose ${mistake}.`,
  };
}
