import { Type } from 'typebox';
import { call } from '../../abi/operation.ts';

export const DNS_OPERATIONS = {
  'dns.resolve': call({
    args: Type.Object({ name: Type.String(), type: Type.String() }),
    result: Type.Array(Type.Union([Type.String(), Type.Object({})])),
    span: { kind: 'dns', name: ({ name, type }) => `${type} ${name}` },
  }),
  /** The payloads are DNS messages. */
  'dns.query': call({
    args: Type.Object({}),
    result: Type.Null(),
    span: { kind: 'dns', name: () => 'query' },
  }),
};

export type DnsOperations = typeof DNS_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends DnsOperations {}
}
