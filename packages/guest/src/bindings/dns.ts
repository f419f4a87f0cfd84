import { type Bytes, viewBytes } from '../host/bytes.ts';
import { call, requireRequest } from '../host/calls.ts';
import { checkOptions } from '../reporting/ignored-options.ts';

export const DNS = {
  async resolve(name: string, type = 'A', options?: unknown): Promise<(string | object)[]> {
    requireRequest('env.DNS');
    checkOptions('env.DNS.resolve', options);
    return (await call('dns.resolve', { name: String(name), type: String(type) })).value;
  },

  async query(message: BufferSource, options?: unknown): Promise<Bytes> {
    requireRequest('env.DNS');
    checkOptions('env.DNS.query', options);
    const bytes = viewBytes(message);
    if (!bytes) throw new TypeError('env.DNS.query takes a DNS message as bytes');
    return (await call('dns.query', {}, bytes)).data;
  },
};
