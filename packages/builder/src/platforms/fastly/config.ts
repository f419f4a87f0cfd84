// The `[local_server]` tables of fastly.toml, in the forms that Viceroy reads.
import type { FastlyConfig } from '@cloche/guest/fastly';
import type { KvSeed } from '../../job.ts';
import type { ConfigNode } from '../../project/config-node.ts';
import { FASTLY_MANIFEST } from '@cloche/protocol/plain';
import { readAcl, readBackend, readGeolocation } from './network.ts';
import type { Reading } from './reading.ts';
import { readConfigStore, readKvSeed, readSecretStore } from './stores.ts';
import { readToml } from '../../project/toml.ts';

/** Each under all the names that it has had. */
const TABLES = {
  backends: ['backends'],
  configStores: ['config_stores', 'dictionaries'],
  kvStores: ['kv_stores', 'object_stores', 'object_store'],
  secretStores: ['secret_stores'],
  acls: ['acls'],
};
const ALSO_KNOWN = ['geolocation', 'viceroy_version'];

/** Fastly's own command reads these. They describe the package, and ask for nothing at run time. */
const PACKAGE_TABLES = ['scripts', 'setup', 'local_server'];

/** Of the manifest, only `[local_server]` makes backends and stores. */
function warnOfOtherTables({ warnings }: Reading, manifest: ConfigNode): void {
  const tablesOf = (node?: ConfigNode): [string, ConfigNode][] =>
    node?.value instanceof Map
      ? node.entries().filter(([, each]) => each.value instanceof Map)
      : [];
  for (const [key, node] of tablesOf(manifest)) {
    if (!PACKAGE_TABLES.includes(key))
      warnings.push(
        node.diagnostic(`${node.name} has no effect in Cloche, which reads [local_server]`),
      );
  }
  for (const [key, table] of tablesOf(manifest.get('setup'))) {
    const names = Object.values(TABLES).find((each) => each.includes(key)) ?? [];
    const local = names.flatMap((name) => manifest.get('local_server')?.get(name) ?? []);
    for (const [name, node] of names.length > 0 ? tablesOf(table) : []) {
      if (!local.some((each) => each.get(name)))
        warnings.push(
          node.diagnostic(
            `[setup] has no effect in Cloche. Add ${node.name} under [local_server.${key}].`,
          ),
        );
    }
  }
}

export function readFastlyConfig(reading: Reading): { config: FastlyConfig; kvSeed: KvSeed } {
  const manifest = readToml(
    FASTLY_MANIFEST,
    reading.files.get(FASTLY_MANIFEST) ?? new Uint8Array(),
  );
  const local = manifest.get('local_server');
  const known = [...Object.values(TABLES).flat(), ...ALSO_KNOWN];
  for (const [key, node] of local?.entries() ?? []) {
    if (!known.includes(key))
      reading.warnings.push(
        node.diagnostic(
          `${node.name} has no effect in Cloche, which reads ${known.slice(0, -1).join(', ')}`,
        ),
      );
  }

  warnOfOtherTables(reading, manifest);

  const entriesOf = (table: keyof typeof TABLES): [string, ConfigNode][] =>
    TABLES[table].flatMap((key) => local?.get(key)?.entries() ?? []);
  return {
    config: {
      backends: entriesOf('backends').map(([name, node]) => [name, readBackend(reading, node)]),
      configStores: entriesOf('configStores').map(([name, node]) => [
        name,
        readConfigStore(reading, name, node),
      ]),
      kvStores: entriesOf('kvStores').map(([name]) => name),
      secretStores: entriesOf('secretStores').map(([name, node]) => [
        name,
        readSecretStore(reading, name, node),
      ]),
      acls: entriesOf('acls').map(([name, node]) => [name, readAcl(reading, node)]),
      geolocation: readGeolocation(reading, local?.get('geolocation')),
    },
    kvSeed: readKvSeed(reading, entriesOf('kvStores')),
  };
}
