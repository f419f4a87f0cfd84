// `[setup]` of fastly.toml says what a new service is given on Fastly. Here it makes the backends and
// stores that `[local_server]` does not have.
import { BACKEND_NAME_CHARS, type BackendConfig, type FastlyConfig } from '@cloche/guest/fastly';
import type { ConfigNode } from '../../project/config-node.ts';
import { type Reading, leniently } from './reading.ts';
import { type KvItem, checkConfigEntries, toKvSeed } from './stores.ts';

/** Any endpoint's lines go to the deployment's log. */
const ALWAYS_THERE = 'log_endpoints';
const KV_SOURCES = ['value', 'file'];

function readBackend(name: string, backend: ConfigNode): BackendConfig {
  const [address, port] = [backend.get('address'), backend.get('port')];
  if (name === '' || name.length > BACKEND_NAME_CHARS)
    throw backend.mistake(`A backend's name must have 1 to ${BACKEND_NAME_CHARS} characters`);
  if (!address)
    throw backend.mistake(
      `${backend.name} has no address. Give it a url under [local_server.backends].`,
    );
  if (port && typeof port.value !== 'number') throw port.mistake('"port" must be a number');
  const number = Number(port?.value ?? 443);
  const host = address.string().includes(':') ? `[${address.string()}]` : address.string();
  const url = URL.parse(`${number === 443 ? 'https' : 'http'}://${host}:${number}`);
  if (url && url.href === `${url.origin}/`) return { url: url.origin };
  throw address.mistake('This is no host name or address, so the backend is absent');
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

function readKvStore(reading: Reading, store: string, table: ConfigNode): KvItem[] {
  const file = table.get('file');
  if (file)
    reading.warnings.push(
      file.diagnostic('Cloche does not read this. Name it under [local_server.kv_stores].'),
    );
  const items = itemsOf(reading, table, KV_SOURCES).map(([key, node]) => ({
    store,
    key,
    node,
    sources: KV_SOURCES,
  }));
  // A mistake in them must show now, while it can still be a warning.
  toKvSeed(reading, items);
  return items;
}

export function addSetup(
  reading: Reading,
  setup: ConfigNode | undefined,
  config: FastlyConfig,
  kvItems: KvItem[],
): void {
  function addMissing(
    table: ConfigNode,
    present: [string, unknown][] | string[],
    add: (name: string, node: ConfigNode) => unknown,
  ): void {
    const names = new Set(present.map((each) => (typeof each === 'string' ? each : each[0])));
    for (const [name, node] of leniently(reading, () => table.entries()) ?? [])
      if (!names.has(name)) leniently(reading, () => add(name, node));
  }

  for (const [kind, table] of leniently(reading, () => setup?.entries()) ?? []) {
    if (kind === 'backends') {
      addMissing(table, config.backends, (name, node) =>
        config.backends.push([name, readBackend(name, node)]),
      );
    } else if (kind === 'config_stores' || kind === 'dictionaries') {
      addMissing(table, config.configStores, (name, store) => {
        const items = itemsOf(reading, store, ['value']);
        const entries = checkConfigEntries(
          items.map(([key, item]) => [key, item.require('value')]),
        );
        config.configStores.push([name, entries]);
      });
    } else if (kind === 'kv_stores' || kind === 'object_stores') {
      addMissing(table, config.kvStores, (name, store) => {
        for (const item of readKvStore(reading, name, store)) kvItems.push(item);
        config.kvStores.push(name);
      });
    } else if (kind === 'secret_stores') {
      addMissing(table, config.secretStores, (name, store) =>
        config.secretStores.push([name, readSecrets(reading, store)]),
      );
    } else if (kind !== ALWAYS_THERE) {
      reading.warnings.push(table.diagnostic(`[setup.${kind}] has no effect in Cloche`));
    }
  }
}
