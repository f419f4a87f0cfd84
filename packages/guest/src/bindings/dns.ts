import { type Bytes, viewBytes } from '../host/bytes.ts';
import { call, requireRequest } from '../host/calls.ts';

export const DNS = {
  async resolve(name: string, type = 'A'): Promise<(string | object)[]> {
    requireRequest('env.DNS');
    return (await call('dns.resolve', { name: String(name), type: String(type) })).value;
  },

  async query(message: BufferSource): Promise<Bytes> {
    requireRequest('env.DNS');
    const bytes = viewBytes(message);
    if (!bytes) throw new TypeError('env.DNS.query takes a DNS message as bytes');
    return (await call('dns.query', {}, bytes)).data;
  },
};
