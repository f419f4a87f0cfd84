// `[setup]` of fastly.toml says what a new service is given on Fastly. Here it makes the backends and
// stores that `[local_server]` does not have.
import type { FastlyConfig } from '@cloche/guest/fastly';
import type { ConfigNode } from '../../project/config-node.ts';
import type { Reading } from './reading.ts';
import { type KvItem, checkConfigEntries } from './stores.ts';

/** Any endpoint's lines go to the deployment's log. */
const ALWAYS_THERE = 'log_endpoints';
const KV_SOURCES = ['value', 'file'];

function readBackend({ warnings }: Reading, backend: ConfigNode): { url: string } | undefined {
  const [address, port] = [backend.get('address'), backend.get('port')];
  if (!address) {
    const message = `${backend.name} has no address. Give it a url under [local_server.backends].`;
    warnings.push(backend.diagnostic(message));
    return undefined;
  }
  if (port && typeof port.value !== 'number') throw port.mistake('"port" must be a number');
  const number = Number(port?.value ?? 443);
  const host = address.string().includes(':') ? `[${address.string()}]` : address.string();
  const url = URL.parse(`${number === 443 ? 'https' : 'http'}://${host}:${number}`);
  if (url && url.href === `${url.origin}/`) return { url: url.origin };
  warnings.push(address.diagnostic('This is no host name or address, so the backend is absent'));
  return undefined;
}

/** Those that have one of the `sources`. Fastly's command would ask for the others. */
function itemsOf(
  { warnings }: Reading,
  store: ConfigNode,
  sources: string[],
): [string, ConfigNode][] {
  return (store.get('items')?.entries() ?? []).filter(([, item]) => {
    if (sources.some((source) => item.get(source))) return true;
    warnings.push(item.diagnostic(`${item.name} has no value, so the store does not have it`));
    return false;
  });
}

/** Each secret is the variable of the same name in the project's `env`. */
function readSecrets(reading: Reading, store: ConfigNode): FastlyConfig['secretStores'][number][1] {
  return (store.get('entries')?.entries() ?? []).map(([key, entry]) => {
    if (!reading.envNames.includes(key))
      reading.warnings.push(
        entry.diagnostic(`The project's env has no ${key}, so this secret is absent`),
      );
    return [key, { env: key }];
  });
}

export function addSetup(
  reading: Reading,
  setup: ConfigNode | undefined,
  config: FastlyConfig,
  kvItems: KvItem[],
): void {
  for (const [kind, table] of setup?.value instanceof Map ? setup.entries() : []) {
    const missingFrom = (present: (string | [string, unknown])[]): [string, ConfigNode][] => {
      const names = new Set(present.map((each) => (typeof each === 'string' ? each : each[0])));
      return table.entries().filter(([name]) => !names.has(name));
    };
    if (!(table.value instanceof Map)) {
      reading.warnings.push(table.diagnostic(`${table.name} has no effect, since it is no table`));
    } else if (kind === 'backends') {
      for (const [name, node] of missingFrom(config.backends)) {
        const backend = readBackend(reading, node);
        if (backend) config.backends.push([name, backend]);
      }
    } else if (kind === 'config_stores' || kind === 'dictionaries') {
      for (const [name, store] of missingFrom(config.configStores)) {
        const items = itemsOf(reading, store, ['value']);
        config.configStores.push([
          name,
          checkConfigEntries(items.map(([key, item]) => [key, item.require('value')])),
        ]);
      }
    } else if (kind === 'kv_stores' || kind === 'object_stores') {
      for (const [name, store] of missingFrom(config.kvStores)) {
        config.kvStores.push(name);
        for (const [key, node] of itemsOf(reading, store, KV_SOURCES))
          kvItems.push({ store: name, key, node, sources: KV_SOURCES });
        const file = store.get('file');
        if (file)
          reading.warnings.push(
            file.diagnostic('Cloche does not read this. Name it under [local_server.kv_stores].'),
          );
      }
    } else if (kind === 'secret_stores') {
      for (const [name, store] of missingFrom(config.secretStores))
        config.secretStores.push([name, readSecrets(reading, store)]);
    } else if (kind !== ALWAYS_THERE) {
      reading.warnings.push(table.diagnostic(`[setup.${kind}] has no effect in Cloche`));
    }
  }
}
