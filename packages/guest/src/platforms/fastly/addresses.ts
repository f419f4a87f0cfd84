// `fastly:acl` and `fastly:geolocation`.
import { requireRequest, toText } from '../../engine-api.ts';
import { ANY_NAME } from './config-store.ts';
import { config, openStore } from './config.ts';
import { LOOPBACK, LOOPBACK_PLACE, addressBits } from './builder-contract.ts';
import { builtin, defineInterface } from './interfaces.ts';

const NOWHERE = Object.fromEntries(Object.keys(LOOPBACK_PLACE).map((field) => [field, null]));

type Verdict = { prefix: string; action: string };

export function bitsOf(address: unknown): string {
  const bits = addressBits(toText(address));
  if (bits) return bits;
  throw new TypeError(`${JSON.stringify(String(address))} is not an IPv4 or IPv6 address`);
}

function locate(address: unknown): object | null {
  requireRequest('Geolocation');
  const bits = bitsOf(address);
  const place =
    config.places.get(bits) ?? (config.defaultForLoopback && LOOPBACK.test(bits) && LOOPBACK_PLACE);
  return place ? { ...NOWHERE, ...place } : null;
}

export const getGeolocationForIpAddress = builtin('getGeolocationForIpAddress', 1, locate);

export class Acl {
  #networks: Map<string, Verdict>;

  static open(name: unknown): Acl {
    return new Acl(name);
  }

  constructor(name: unknown) {
    this.#networks = openStore('Acl', config.acls, name, ANY_NAME);
  }

  /** The longest prefix decides. */
  async lookup(address: unknown): Promise<Verdict | null> {
    for (let bits = bitsOf(address); bits !== ''; bits = bits.slice(0, -1)) {
      const verdict = this.#networks.get(bits);
      if (verdict) return { ...verdict };
    }
    return null;
  }
}

defineInterface('Acl', Acl, { statics: { open: 1 }, members: { lookup: 1 } });
