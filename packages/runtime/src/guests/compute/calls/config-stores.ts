// What fastly.toml holds and a program only reads: config stores, secrets and ACLs.
import ipaddr from 'ipaddr.js';
import { bitsOfBytes } from '../../../abi/fastly.ts';
import { Body } from '../core/body.ts';
import { type Context, perProgram, perRequest } from '../core/context.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { fail } from '../core/status.ts';
import { openOnce } from '../stores/open-once.ts';

const ACL_ERROR = { ok: 1, noContent: 2 };

class Table<Value> {
  readonly entries: Map<string, Value>;

  constructor(entries: [string, Value][]) {
    this.entries = new Map(entries);
  }
}

class ConfigStore extends Table<string> {}
class SecretStore extends Table<{ base64: string } | { env: string }> {}
class Acl extends Table<{ action: string }> {}

class Secret {
  readonly bytes: Uint8Array;

  constructor({ memory }: Context, bytes: Uint8Array) {
    memory.hold(bytes.length);
    this.bytes = new Uint8Array(bytes);
  }
}

const tables = perProgram(({ configStores, secretStores, acls }) => ({
  config: new Map(configStores.map(([name, entries]) => [name, new ConfigStore(entries)])),
  secret: new Map(secretStores.map(([name, entries]) => [name, new SecretStore(entries)])),
  acl: new Map(acls.map(([name, entries]) => [name, new Acl(entries)])),
}));
/** A secret's handle is never closed, so each secret gets only one. */
const secretsOf = perRequest(() => new Map<object, Secret>());

export const configStore: Hostcalls<'fastly_config_store'> = {
  open(context, name: number, length: number, cell: number) {
    const store = tables(context).config.get(context.memory.text(name, length));
    context.memory.setU32(cell, openOnce(context, store ?? fail('badf')));
  },
  get(
    { memory, handles },
    store: number,
    key: number,
    length: number,
    ...out: [number, number, number]
  ) {
    const { entries } = handles.get(store, ConfigStore);
    memory.give(entries.get(memory.text(key, length)) ?? fail('none'), ...out);
  },
};

export const secretStore: Hostcalls<'fastly_secret_store'> = {
  open(context, name: number, length: number, cell: number) {
    const store = tables(context).secret.get(context.memory.text(name, length));
    context.memory.setU32(cell, openOnce(context, store ?? fail('none')));
  },
  get(context, store: number, key: number, length: number, cell: number) {
    const { memory, handles, env } = context;
    const given =
      handles.get(store, SecretStore).entries.get(memory.text(key, length)) ?? fail('none');
    const secret = secretsOf(context).getOrInsertComputed(given, () => {
      if ('base64' in given) return new Secret(context, Buffer.from(given.base64, 'base64'));
      const value = Object.hasOwn(env, given.env) ? env[given.env] : undefined;
      return new Secret(context, Buffer.from(value ?? fail('none')));
    });
    memory.setU32(cell, openOnce(context, secret));
  },
  plaintext({ memory, handles }, secret: number, ...out: [number, number, number]) {
    memory.give(handles.get(secret, Secret).bytes, ...out);
  },
  from_bytes(context, at: number, length: number, cell: number) {
    const { memory, handles } = context;
    memory.setU32(cell, handles.add(new Secret(context, memory.view(at, length))));
  },
};

/** The network of this many bits that the address is in. */
function networkOf(address: Buffer, bits: number): string {
  const kept = Array.from(
    address,
    (byte, at) => byte & (0xff00 >> Math.max(0, Math.min(8, bits - at * 8))),
  );
  return `${ipaddr.fromByteArray(kept).toString()}/${bits}`;
}

export const acl: Hostcalls<'fastly_acl'> = {
  open(context, name: number, length: number, cell: number) {
    const found = tables(context).acl.get(context.memory.text(name, length));
    context.memory.setU32(cell, openOnce(context, found ?? fail('none')));
  },
  /** The longest prefix decides. */
  lookup(context, handle: number, at: number, length: number, bodyCell: number, errorCell: number) {
    const { memory, handles } = context;
    const { entries } = handles.get(handle, Acl);
    const address = length === 4 || length === 16 ? memory.view(at, length) : fail('inval');
    for (let bits = bitsOfBytes(address); bits !== ''; bits = bits.slice(0, -1)) {
      const action = entries.get(bits)?.action;
      if (action === undefined) continue;
      const json = JSON.stringify({ prefix: networkOf(address, bits.length - 1), action }, null, 2);
      memory.setU32(bodyCell, handles.add(new Body(context, Buffer.from(json))));
      return memory.setU32(errorCell, ACL_ERROR.ok);
    }
    memory.setU32(errorCell, ACL_ERROR.noContent);
  },
};
